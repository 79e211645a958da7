"""The words with which cataloguers qualify a date, or name its calendar and its month."""

import re
import unicodedata

from ontoproof.operations.importing.calendars import GREGORIAN, HIJRI, JULIAN, SOLAR_HIJRI


def _word(pattern: str) -> re.Pattern[str]:
    """It may touch a figure, but no letter."""
    return re.compile(rf"(?<![^\W\d])(?:{pattern})(?![^\W\d])\.?")


APPROXIMATE = _word(
    r"(?<!b\.)(?<!b\. )(?<!th )ca?(?=\.? ?\[?(?:[0-9]|[a-z]{3}))|circa|about|around|approx(?:imately)?|vers|um"
    r"|ок|около|прибл(?:изительно)?|примерно|ориентировочно|حدود|حوالی|~"
)
UNCERTAIN = re.compile(r"\(\?\)|\?|предположительно|probably")
UNDATED = _word(
    r"undated|n\. ?d|s\. ?d|no date|s\. ?a|z\. ?j|unknown|sans date|б[./] ?[дг]|без (?:даты?|года)|не датирован\w*"
)
YEAR = _word(r"гг?|год(?:а|у|ы|ов|ах)?|سال|سنة|سنه|م|میلادی|ce|a\.? ?d|(?<!до )н\. ?э")
BEFORE_COMMON_ERA = r"(?:b\.? ?c(?:\.? ?e)?|до н\. ?э)\.?"
CENTURY = r"(?:вв?|век(?:а|е|ов)?|century|centuries|cent|c)\.?"
PART = (
    r"(?:(?:перв|втор|трет|четверт|последн)\w+|[1-4]-?[яйе]) (?:пол|трет|четв)\w*\.?"
    r"|(?:нач|сер|кон)(?:ал\w|един\w|ец|ц\w)?\.?"
    r"|весн\w+|лет(?:о|ом|а)|осен\w+|early|mid|late|spring|summer|autumn|fall|(?:first|second) half of(?: the)?"
)
WINTER = r"зим\w+|winter"
NOT_BEFORE = r"после|не ран(?:ее|ьше)|after|not before|since|с"
NOT_AFTER = r"до|ранее|не поз(?:днее|же)|before|not after|until|по"

# The more particular come first.
CALENDAR_MARKS = {
    SOLAR_HIJRI: _word(
        r"(?:по )?солнечной хиджр[ые]|с\. ?х|s\.? ?h|a\.? ?p|solar hijri|shamsi|jalali"
        r"|(?:ه\.? ?|هجری )?(?:ش|شمسی|خورشیدی)"
    ),
    HIJRI: _word(
        r"(?:по )?(?:лунной )?хиджр[ые]|г\. ?х|л\. ?х|a\.? ?h|hijri|qamari|(?:ه\.? ?|هجری )?(?:ق|قمری)|هجری[ةه]?|ه"
    ),
    JULIAN: _word(r"(?:по )?(?:ст(?:\.|ар\w+) ?ст(?:ил\w+)?|юлианскому календарю)|o\. ?s|old style|julian"),
    GREGORIAN: _word(r"(?:по )?(?:н(?:\.|ов\w*\.?) ?ст(?:ил\w+)?)|n\. ?s|new style|gregorian"),
}
# As an attribute or a column names them.
_CALENDAR_NAMES = {
    SOLAR_HIJRI: "persian|iranian|jalal|solar|shamsi",
    HIJRI: "hijr|hegira|islamic|muslim|qamari",
    JULIAN: "julian|old.?style",
    GREGORIAN: "gregori|new.?style|^$",
}
MONTHS = {
    calendar: {name: number for number, names in enumerate(months.split(), 1) for name in names.split("|")}
    for calendar, months in {
        SOLAR_HIJRI: "فروردین|farvardin اردیبهشت|ordibehesht خرداد|khordad تیر|tir مرداد|امرداد|mordad "
        "شهریور|shahrivar مهر|mehr ابان|aban اذر|azar دی|dey بهمن|bahman اسفند|esfand",
        HIJRI: "محرم|muharram صفر|safar ربیعالاول|rabialawwal|rabii "
        "ربیعالثانی|ربیعالاخر|rabialthani|rabiii "
        "جمادیالاولی|جمادیالاول|jumadaalula|jumadai جمادیالثانی|جمادیالاخرة|jumadaalakhira|jumadaii "
        "رجب|rajab شعبان|shaban رمضان|ramadan شوال|shawwal "
        "ذوالقعدة|ذیالقعده|ذیقعده|dhualqada ذوالحجة|ذیالحجه|ذیحجه|dhualhijja",
    }.items()
}
_PLAIN = str.maketrans(
    "\u064a\u0649\u0643\u0622\u0623\u0625ё‐‑‒–—―−",
    "\u06cc\u06cc\u06a9\u0627\u0627\u0627е-------",
    "[]\u0640\u200c\u200d\u200e\u200f",
)


def simplified(wording: str) -> str:
    """In lower case and Western figures, without a cataloguer's square brackets, and with one kind of dash."""
    if wording.isascii():
        return " ".join(wording.lower().translate(_PLAIN).split())
    figures = (str(unicodedata.decimal(character, character)) for character in wording.lower())
    return " ".join("".join(figures).translate(_PLAIN).split())


def qualifier_of(wording: str) -> str:
    """As EDTF writes it."""
    text = simplified(wording)
    return "~" if APPROXIMATE.search(text) else "?" if UNCERTAIN.search(text) else ""


def is_undated(wording: str) -> bool:
    return not re.search(r"\w", UNDATED.sub("", simplified(wording)))


def calendar_named(name: str) -> str | None:
    """None for one that is not known. With no name it is the Gregorian."""
    return next((calendar for calendar, names in _CALENDAR_NAMES.items() if re.search(names, name.lower())), None)


def month_key(words: str) -> str:
    """What `MONTHS` has a name under."""
    return re.sub(r"[\W_ʿʾ]", "", words)
