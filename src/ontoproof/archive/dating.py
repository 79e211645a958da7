"""The one reading of a date, for every importer: from its wording, its normal value and its calendar."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache

from ontoproof.operations.importing.calendars import GREGORIAN, HIJRI, JULIAN, LAST_HIJRI_YEAR, SOLAR_HIJRI
from ontoproof.operations.importing.date_words import calendar_named, qualifier_of, simplified
from ontoproof.operations.importing.spans import Span, read_wording
from ontoproof.operations.importing.wordings import Reading, read_date
from ontoproof.rdf.terms import Literal

# What is said of a wording, by the name of the doubt.
DOUBTS = {
    "date-contradiction": "disagrees with its normal value; the bounds are those of the normal value",
    "date-unconverted": "has a normal value that was not converted to the Gregorian calendar; the wording was used",
    "date-hijri": "may be a Hijri year, but was taken as Gregorian; name its calendar, as in 1345 SH or 1206 AH",
    "date-style": "may be in the Old Style, but was taken as Gregorian; add ст. ст. or н. ст.",
    "date-order": "was read with the day before the month",
    "calendar-unknown": "is in a calendar that is not known, and the calendar is not kept",
}
# The local names of the model's calendars.
CALENDARS = {JULIAN: "JulianCalendar", HIJRI: "HijriCalendar", SOLAR_HIJRI: "SolarHijriCalendar"}
# Importers state it with its label, so that their data also fits a copy of the ontology that is older than the term.
SOLAR_LABEL = Literal("solar Hijri calendar", language="en")
_USE_HIJRI_YEARS = frozenset({"ar", "ckb", "fa", "ota", "prs", "ps", "ur"})
_RUSSIAN_REFORM = (1918, 2, 14)
# A normal value that is wider than a worded range by more years than this is taken for a slip.
_LEEWAY = 10


@dataclass(frozen=True)
class Dating:
    span: Span | None
    qualifier: str = ""
    # A key of CALENDARS, or nothing.
    calendar: str = ""
    doubts: tuple[str, ...] = ()


def dating(
    wording: str, languages: Sequence[str], normal: Span | None = None, calendar: str = "", qualifier: str = ""
) -> Dating:
    """`languages` are those of the description. `calendar` and `qualifier` are what the source gives apart."""
    return _dating(wording, tuple(languages), normal, calendar, qualifier)


@lru_cache(maxsize=4096)
def _dating(wording: str, languages: tuple[str, ...], normal: Span | None, calendar: str, qualifier: str) -> Dating:
    qualifier, declared = qualifier or qualifier_of(wording), calendar_named(calendar)
    if declared is None:
        return Dating(normal, qualifier, doubts=("calendar-unknown",))
    spoken = {tag.partition("-")[0].lower() for tag in languages}
    may_be_hijri = bool(spoken & _USE_HIJRI_YEARS or re.search("[\u0600-\u06ff]", wording))
    known = "" if declared == GREGORIAN else declared
    reading = read_date(wording, languages, known, may_be_hijri=may_be_hijri)
    named = reading.calendar if reading else known
    span, doubts = (reading.span if reading else None), []
    if normal and span and named in CALENDARS and _is_unconverted(wording, normal, span):
        doubts.append("date-unconverted")
    elif normal:
        if _contradicts(wording, reading, normal, is_loose=bool(qualifier)) and (reading or named not in CALENDARS):
            doubts.append("date-contradiction")
        is_plain = not (qualifier or named) and read_wording(wording, next(iter(languages), "")) == span
        span = span if span and is_plain and _is_rounded(normal, span) else normal
    if span and reading and not (named or calendar or doubts) and span.overlap(reading.span):
        doubts += _assumptions(wording, reading.span, spoken, is_normalized=bool(normal))
    first = span and (span.start or span.end)
    is_suspect = named in (HIJRI, SOLAR_HIJRI) and not reading if named else may_be_hijri
    if first and 0 < first[0] <= LAST_HIJRI_YEAR and (is_suspect or (not named and _has_twin_years(wording))):
        doubts.append("date-hijri")
    return Dating(span, qualifier, named if named in CALENDARS else "", tuple(doubts))


def _has_twin_years(wording: str) -> bool:
    """Whether it may give one year in two calendars, as 1345/1966 does."""
    reading = read_date(wording, (), "", may_be_hijri=True)
    return bool(reading and reading.calendar in (HIJRI, SOLAR_HIJRI))


def _is_unconverted(wording: str, normal: Span, converted: Span) -> bool:
    """Whether the normal value only repeats the figures of a wording in another calendar."""
    years = {int(year) for year in re.findall("[0-9]{3,4}", simplified(wording))}
    if not normal.start or normal.start[0] not in years:
        return False
    days = {int(day) for day in re.findall("(?<![0-9])[0-9]{1,2}(?![0-9])", simplified(wording))}
    is_same_day = len(normal.start) == 3 and normal.start[2] in days and normal.start != converted.start
    return is_same_day or not normal.overlap(converted)


def _is_rounded(normal: Span, worded: Span) -> bool:
    """Some catalogues normalize only to the year, and then "15 October 2014" says more. Other bounds are a choice."""
    if not (worded.start and worded.end and worded.is_strictly_within(normal)):
        return False
    rounded = (Span(worded.start[:length], worded.end[:length]) for length in (1, 2))
    return any((each.earliest, each.latest) == (normal.earliest, normal.latest) for each in rounded)


def _contradicts(wording: str, reading: Reading | None, normal: Span, *, is_loose: bool) -> bool:
    if not reading:
        years = [(int(year),) for year in re.findall("(?<![0-9])(?:1[5-9]|20)[0-9]{2}(?![0-9s])", wording)]
        return bool(years) and not any(normal.overlap(Span(year, year)) for year in years)
    worded = reading.span
    if not worded.overlap(normal):
        return True
    if reading.is_vague or is_loose:
        return False
    # By how many years the normal value reaches further, at each end.
    early = worded.start[0] - normal.start[0] if worded.start and normal.start else 0
    late = normal.end[0] - worded.end[0] if worded.end and normal.end else 0
    return min(early, late) < 0 or (worded.start != worded.end and max(early, late) > _LEEWAY)


def _assumptions(wording: str, span: Span, spoken: set[str], *, is_normalized: bool) -> Iterator[str]:
    is_russian = "ru" in spoken or re.search("(?i)[а-я]", wording)
    if is_russian and any(day and len(day) == 3 and day < _RUSSIAN_REFORM for day in (span.start, span.end)):
        yield "date-style"
    figures = re.findall(r"(?<![0-9.])([0-9]{1,2})\.([0-9]{1,2})\.[0-9]{4}", wording)
    is_open = not (is_normalized or is_russian) and spoken <= {"en"}
    if is_open and figures and all(int(month) != int(day) <= 12 for day, month in figures):
        yield "date-order"
