"""The XML Schema 1.1 datatypes: which spellings are legal, and the values of dates and durations."""

import re
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from xml.parsers import expat

from ontoproof.base.xml_names import NAME_PART, NAME_START
from ontoproof.rdf.terms import Literal, NamedNode
from ontoproof.rdf.vocab import OWL, RDF, XSD

INTEGER_BOUNDS: dict[NamedNode, tuple[int | None, int | None]] = {
    XSD.integer: (None, None),
    XSD.nonNegativeInteger: (0, None),
    XSD.positiveInteger: (1, None),
    XSD.nonPositiveInteger: (None, 0),
    XSD.negativeInteger: (None, -1),
    **{
        XSD[name]: (-(2 ** (bits - 1)), 2 ** (bits - 1) - 1)
        for name, bits in (("long", 64), ("int", 32), ("short", 16), ("byte", 8))
    },
    **{
        XSD[f"unsigned{name}"]: (0, 2**bits - 1)
        for name, bits in (("Long", 64), ("Int", 32), ("Short", 16), ("Byte", 8))
    },
}

_YEAR = r"(?P<year>-?(?:[1-9]\d{3,30}|0\d{3}))"
_MONTH = r"(?P<month>0[1-9]|1[0-2])"
_DAY = r"(?P<day>0[1-9]|[12]\d|3[01])"
_TIME = r"(?P<time>(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d{1,100})?|24:00:00(?:\.0+)?)"
_ZONE = r"(?P<zone>Z|[+-](?:(?:0\d|1[0-3]):[0-5]\d|14:00))"
_DECIMAL = r"[+-]?(?:\d+(?:\.\d*)?|\.\d+)"
_FLOAT = rf"{_DECIMAL}(?:[Ee][+-]?\d+)?|[+-]?INF|NaN"
_MONTHS = r"(?:(?P<years>\d{1,100})Y)?(?:(?P<months>\d{1,100})M)?"
_SECONDS = (
    r"(?:(?P<days>\d{1,100})D)?(?:T(?=\d)(?:(?P<hours>\d{1,100})H)?(?:(?P<minutes>\d{1,100})M)?"
    r"(?:(?P<seconds>\d{1,100}(?:\.\d{1,100})?)S)?)?"
)

# For each datatype, its pattern and a legal example.
_SPELLINGS: dict[NamedNode, tuple[str, str]] = {
    **{datatype: (r"[+-]?\d+", "-1" if (high or 1) < 0 else "1") for datatype, (_, high) in INTEGER_BOUNDS.items()},
    XSD.nonPositiveInteger: (r"[+-]?\d+", "-1"),
    XSD.boolean: ("true|false|1|0", "true"),
    XSD.decimal: (_DECIMAL, "1.5"),
    XSD.double: (_FLOAT, "1.5E3"),
    XSD.float: (_FLOAT, "1.5E3"),
    OWL.rational: (r"[+-]?\d+/0*[1-9]\d*", "1/3"),
    XSD.dateTime: (f"{_YEAR}-{_MONTH}-{_DAY}T{_TIME}{_ZONE}?", "1968-06-01T09:30:00"),
    XSD.dateTimeStamp: (f"{_YEAR}-{_MONTH}-{_DAY}T{_TIME}{_ZONE}", "1968-06-01T09:30:00Z"),
    XSD.date: (f"{_YEAR}-{_MONTH}-{_DAY}{_ZONE}?", "1968-06-01"),
    XSD.time: (f"{_TIME}{_ZONE}?", "09:30:00"),
    XSD.gYear: (f"{_YEAR}{_ZONE}?", "1968"),
    XSD.gYearMonth: (f"{_YEAR}-{_MONTH}{_ZONE}?", "1968-06"),
    XSD.gMonth: (f"--{_MONTH}{_ZONE}?", "--06"),
    XSD.gMonthDay: (f"--{_MONTH}-{_DAY}{_ZONE}?", "--06-01"),
    XSD.gDay: (f"---{_DAY}{_ZONE}?", "---01"),
    XSD.duration: (f"-?P(?=.){_MONTHS}{_SECONDS}", "P1Y2M3DT4H"),
    XSD.yearMonthDuration: (f"-?P(?=.){_MONTHS}", "P1Y2M"),
    XSD.dayTimeDuration: (f"-?P(?=.){_SECONDS}", "P3DT4H"),
    XSD.hexBinary: ("(?:[0-9a-fA-F]{2})*", "0FB7"),
    XSD.base64Binary: (
        "(?:(?:[A-Za-z0-9+/] ?){4})*(?:(?:[A-Za-z0-9+/] ?){2}[AEIMQUYcgkosw048] ?=|[A-Za-z0-9+/] ?[AQgw] ?= ?=)?",
        "D7c=",
    ),
    XSD.language: ("[a-zA-Z]{1,8}(?:-[a-zA-Z0-9]{1,8})*", "en-GB"),
    XSD.normalizedString: (r"[^\t\n\r]*", "one line of text"),
    XSD.token: (r"(?:[^\t\n\r ]+(?: [^\t\n\r ]+)*)?", "words with single spaces"),
    XSD.NMTOKEN: (f"[:{NAME_PART}]+", "name-1"),
    XSD.Name: (f"[:{NAME_START}][:{NAME_PART}]*", "name-1"),
    XSD.NCName: (f"[{NAME_START}][{NAME_PART}]*", "name-1"),
    RDF.PlainLiteral: ("(?s:.*)@(?:[a-zA-Z]{1,8}(?:-[a-zA-Z0-9]{1,8})*)?", "text@en"),
}
_SHORTEST_MONTH = 28

DECIMALS = frozenset({XSD.decimal, *INTEGER_BOUNDS})
TEMPORAL = frozenset(datatype for datatype, (pattern, _) in _SPELLINGS.items() if _ZONE in pattern)
DURATIONS = frozenset({XSD.duration, XSD.yearMonthDuration, XSD.dayTimeDuration})
# The datatypes of which `ill_typed` can say anything.
JUDGED = frozenset({*_SPELLINGS, RDF.XMLLiteral, OWL.real})

# For RE2: the usual literals in N-Triples, which are legal and short. Only the others need be looked at one by one.
_PLAIN_DAY = r"[1-9]\d{3}-(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1\d|2[0-8])|"
_PLAIN_DAY += r"(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31)"
_PLAIN_ZONE = r"(?:Z|[+-](?:0\d|1[0-3]):[0-5]\d)?"
_PLAIN = {
    XSD.integer: r"-?\d{1,18}",
    XSD.int: r"-?\d{1,9}",
    XSD.long: r"-?\d{1,18}",
    XSD.nonNegativeInteger: r"\d{1,18}",
    XSD.positiveInteger: r"[1-9]\d{0,17}",
    XSD.decimal: r"-?\d{1,12}(?:\.\d{1,12})?",
    **dict.fromkeys((XSD.double, XSD.float), r"-?\d{1,8}(?:\.\d{1,12})?(?:[Ee][+-]?\d)?"),
    XSD.boolean: "true|false",
    XSD.gYear: r"[1-9]\d{3}",
    XSD.date: _PLAIN_DAY + _PLAIN_ZONE,
    XSD.dateTime: rf"{_PLAIN_DAY}T(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d{{1,3}})?{_PLAIN_ZONE}",
}
_PLAIN_LITERALS = {kind: rf'^"(?:{text})"\^\^<{re.escape(kind.value)}>' for kind, text in _PLAIN.items()}
PLAIN_INTEGER, PLAINLY_LEGAL = _PLAIN_LITERALS[XSD.integer], "|".join(_PLAIN_LITERALS.values())


@cache
def _pattern(datatype: NamedNode) -> re.Pattern[str]:
    return re.compile(_SPELLINGS[datatype][0], re.ASCII)


def legal_example(datatype: NamedNode) -> str:
    return _SPELLINGS[datatype][1] if datatype in _SPELLINGS else "text"


def ill_typed(literal: Literal) -> str | None:
    """Why this spelling is not a value of the literal's datatype; None if it is one, or if the datatype is unknown."""
    datatype = literal.datatype
    if datatype not in JUDGED:
        return None
    if datatype == RDF.XMLLiteral:
        return _malformed_xml(literal.value)
    if datatype == OWL.real:
        return "owl:real has no spellings of its own; use xsd:decimal"
    match = _pattern(datatype).fullmatch(literal.value)
    if not match:
        if _pattern(datatype).fullmatch(literal.value.strip()):
            return "it has white space around it"
        return f'a legal value looks like "{_SPELLINGS[datatype][1]}"'
    if datatype in INTEGER_BOUNDS:
        return _out_of_bounds(literal.value, *INTEGER_BOUNDS[datatype])
    parts = match.groupdict()
    if parts.get("day") and parts.get("month"):
        length = days_in_month(int(parts.get("year") or 1972), int(parts["month"]))
        if int(parts["day"]) > length:
            return f"that month has {length} days"
    return None


def _out_of_bounds(spelling: str, low: int | None, high: int | None) -> str | None:
    # Thirty digits are beyond every bound, and int() refuses very long numbers.
    value = int(spelling.lstrip("+-").lstrip("0")[:30] or "0") * (-1 if spelling.startswith("-") else 1)
    if low is not None and value < low:
        return f"the least value is {low}"
    if high is not None and value > high:
        return f"the greatest value is {high}"
    return None


def _malformed_xml(content: str) -> str | None:
    try:
        expat.ParserCreate().Parse(f"<x>{content}</x>", True)
    except expat.ExpatError as error:
        return f"it is not well-formed XML ({expat.ErrorString(error.code)})"
    return None


def days_in_month(year: int, month: int) -> int:
    return day_number(year + month // 12, month % 12 + 1, 1) - day_number(year, month, 1)


def day_number(year: int, month: int, day: int) -> int:
    """Days in the proleptic Gregorian calendar, for any year: `datetime` stops at 1 and 9999."""
    year -= month <= 2
    return 365 * year + year // 4 - year // 100 + year // 400 + (153 * ((month + 9) % 12) + 2) // 5 + day


@dataclass(frozen=True)
class Moment:
    """Where a date or time starts on the timeline. A value without a time zone is placed as if it were UTC."""

    # Whole seconds are an int, which is much faster to make and to compare.
    seconds: Fraction | int
    zone_minutes: int | None


def moment(literal: Literal) -> Moment | None:
    """The value of a well-typed date or time; None for any other literal."""
    datatype = literal.datatype
    if datatype not in TEMPORAL or not (match := _pattern(datatype).fullmatch(literal.value)):
        return None
    part = match.groupdict().get
    year, month, day = int(part("year", 1972)), int(part("month", 1)), int(part("day", 1))
    if day > _SHORTEST_MONTH and day > days_in_month(year, month):
        return None
    hours, minutes, seconds = part("time", "0:0:0").split(":")
    hour = int(hours) % 24 if datatype == XSD.time else int(hours)
    zone = (part("zone") or "").replace("Z", "+00:00")
    offset = (int(zone[1:3]) * 60 + int(zone[4:])) * (-1 if zone[0] == "-" else 1) if zone else None
    whole = ((day_number(year, month, day) * 24 + hour) * 60 + int(minutes) - (offset or 0)) * 60
    return Moment(whole + (Fraction(seconds) if "." in seconds else int(seconds)), offset)


def duration(literal: Literal) -> tuple[int, Fraction]:
    """The months and seconds of a well-typed duration."""
    parts = _parts(literal)
    years, months, days, hours, minutes = (
        int(parts.get(name, 0)) for name in ("years", "months", "days", "hours", "minutes")
    )
    sign = -1 if literal.value.startswith("-") else 1
    seconds = ((days * 24 + hours) * 60 + minutes) * 60 + Fraction(parts.get("seconds", "0"))
    return sign * (years * 12 + months), sign * seconds


def _parts(literal: Literal) -> dict[str, str]:
    match = _pattern(literal.datatype).fullmatch(literal.value)
    assert match is not None
    return {name: part for name, part in match.groupdict().items() if part}
