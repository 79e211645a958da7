"""Values and facets straight from XML Schema 1.1, rdf:PlainLiteral and RFC 4647, sharing no code with the product."""

import base64
import operator
import re
import struct
import unicodedata
from datetime import datetime, timedelta
from functools import cache

ORDER = {
    "minInclusive": operator.ge,
    "minExclusive": operator.gt,
    "maxInclusive": operator.le,
    "maxExclusive": operator.lt,
}
LENGTH = {"length": operator.eq, "minLength": operator.ge, "maxLength": operator.le}
# How a spelling without its time zone is filled up to a dateTime.
FILLED = {
    "dateTime": "{}",
    "time": "1972-12-31T{}",
    "date": "{}",
    "gYear": "{}-01-01",
    "gYearMonth": "{}-01",
    "gMonth": "1972-{}-01",
    "gMonthDay": "1972-{}",
    "gDay": "1972-12-{}",
}
PATTERNS = {
    ".": lambda text: len(text) == 1 and text not in "\r\n",
    ".{2,}": lambda text: len(text) >= 2 and not set(text) & set("\r\n"),
    "[^ ]+": lambda text: text != "" and " " not in text,
    r"\p{Lu}*": lambda text: all(unicodedata.category(each) == "Lu" for each in text),
    r"\p{Co}": lambda text: len(text) == 1 and unicodedata.category(text) == "Co",
    r"\w+": lambda text: text != "" and all(unicodedata.category(each)[0] not in "PZC" for each in text),
    r"\d?": lambda text: len(text) <= 1 and all(unicodedata.category(each) == "Nd" for each in text),
    "[😀-😂]": lambda text: text in ("😀", "😁", "😂"),
    "(a|😀|)(𝐀|)": lambda text: text in ("", "a", "😀", "𝐀", "a𝐀", "😀𝐀"),
    r"[\r\ta-b-[b]]": lambda text: text in ("\r", "\t", "a"),
    ".*%20.*": lambda text: "%20" in text and not set(text) & set("\r\n"),
}


@cache
def value(kind, spelling):
    """Equal exactly for identical values. A kind that starts with @ is a language tag."""
    if kind in FILLED:
        local, zone = re.fullmatch(r"-*(.*?)(Z|[+-]\d\d:\d\d)?", spelling).groups()
        return (
            kind,
            datetime.fromisoformat(FILLED[kind].format(local)),
            zone and datetime.strptime(zone, "%z").utcoffset(),
        )
    if kind in ("float", "double"):
        return kind, struct.pack(kind[0], float(spelling))
    if kind.endswith("Binary"):
        return kind, bytes.fromhex(spelling) if kind == "hexBinary" else base64.b64decode(spelling)
    if kind.endswith("Duration"):
        number, unit = int(re.sub("[PTYMDH]", "", spelling)), spelling[-1]
        return "duration", number * {"Y": 12, "M": 1}.get(unit, 0), number * {"D": 24, "H": 1}.get(unit, 0)
    if kind == "boolean":
        return kind, spelling in ("1", "true")
    return ("integer", int(spelling)) if kind == "integer" else (kind.lower(), spelling)


def has_type(given, kind):
    if kind in ("PlainLiteral", "langString"):
        return given[0].startswith("@") or (given[0], kind) == ("string", "PlainLiteral")
    if kind == "token":
        return given[0] == "string" and given[1] == " ".join(re.findall("[^ \t\r\n]+", given[1]))
    if kind.endswith("Duration"):
        return given[0] == "duration" and not given[2 if kind == "yearMonthDuration" else 1]
    return given[0].lower() == kind.lower()


def meets(given, facet, kind, spelling):
    if facet in LENGTH:
        return LENGTH[facet](len(given[1]), int(spelling))
    if facet == "pattern":
        return PATTERNS[spelling](given[1])
    if facet == "langRange":
        return given[0].startswith("@") and _filters(spelling.lower().split("-"), given[0][1:].split("-"))
    bound, compare = value(kind, spelling), ORDER[facet]
    if kind in ("float", "double"):
        return compare(*(struct.unpack(kind[0], each[1])[0] for each in (given, bound)))
    if kind not in FILLED:
        return compare(given[1:], bound[1:])
    if (given[2] is None) == (bound[2] is None):
        return compare(*(each[1] - (each[2] or timedelta()) for each in (given, bound)))
    extremes = timedelta(hours=14), timedelta(hours=-14)
    pairs = [[each[1] - (zone if each[2] is None else each[2]) for each in (given, bound)] for zone in extremes]
    return all(compare(mine, theirs) and mine != theirs for mine, theirs in pairs)


def _filters(wanted, tag):
    if wanted.pop(0) not in ("*", tag.pop(0)):
        return False
    while wanted:
        if wanted[0] == "*":
            wanted.pop(0)
        elif not tag:
            return False
        elif (subtag := tag.pop(0)) == wanted[0]:
            wanted.pop(0)
        elif len(subtag) == 1:
            return False
    return True
