"""A cell as an arch:Date, which keeps the wording and, where that is plain, gets an EDTF value and bounds."""

import re
from collections.abc import Sequence

from ontoproof.archive.dating import CALENDARS, DOUBTS, SOLAR_LABEL, dating
from ontoproof.archive.terms import ARCH
from ontoproof.operations.importing.calendars import SOLAR_HIJRI
from ontoproof.operations.importing.spans import read_normal, spelt
from ontoproof.operations.importing.table import rules
from ontoproof.operations.importing.table.conventions import Conventions
from ontoproof.operations.importing.table.iris import Iris
from ontoproof.operations.importing.table.literals import (
    DAY_COUNT_ADVICE,
    looks_like_day_count,
    read_span,
    without_midnight,
)
from ontoproof.operations.importing.table.rules import Problem, shown
from ontoproof.rdf.terms import Literal, NamedNode, Term, Triple
from ontoproof.rdf.vocab import RDF, RDFS, XSD

_QUALIFIED = re.compile(r"(?:c\.|ca\.?|circa|about|ок\.|около) ?(.+)|(.+?) *[~?]", re.IGNORECASE)
# Too late to be in a Hijri calendar.
_PLAIN_FIGURES = re.compile(r"[0-9]{1,2}\.[0-9]{1,2}\.(?:1[6-9]|20)[0-9]{2}")
_IN_BOTH_STYLES = re.compile(r"[0-9]{1,2}/[0-9]{1,2}\.[0-9]{1,2}\.[0-9]{4}")


def describe_date(
    text: str, language: str, conventions: Conventions, languages: Sequence[str], iris: Iris
) -> tuple[NamedNode, list[Triple], Problem | None]:
    """The date, its statements, and a warning if its reading is in doubt. Raises Problem."""
    if looks_like_day_count(text):
        raise Problem(f"{shown(text)} is not a date", DAY_COUNT_ADVICE)
    text = without_midnight(text)
    spoken = [language] if language else languages[:1]
    spelt_out = text if _is_settled(text, spoken) else conventions.with_iso_dates(text)
    found = dating(spelt_out, spoken)
    if not found.span:
        found = dating(spelt_out, [*spoken, *languages])
    # Figures are in no language.
    wording = Literal(text, language=language) if language and re.search(r"[^\W\d_T]", text) else Literal(text)
    values: dict[NamedNode, Term | None] = {RDF.type: ARCH.Date, ARCH.hasWording: wording}
    span = found.span
    edtf = span.edtf(found.qualifier) if span else ""
    if span:
        values[ARCH.inCalendar] = ARCH[CALENDARS[found.calendar]] if found.calendar else None
        values[ARCH.hasEDTFValue] = Literal(edtf) if edtf else None
        values[ARCH.hasEarliestDay] = Literal(spelt(span.earliest), datatype=XSD.date) if span.earliest else None
        values[ARCH.hasLatestDay] = Literal(spelt(span.latest), datatype=XSD.date) if span.latest else None
    node = iris.of_date(text, wording.language or "", edtf if _is_plain(spelt_out, [language, *languages]) else "")
    triples: list[Triple] = [(node, link, value) for link, value in values.items() if value is not None]
    if found.calendar == SOLAR_HIJRI:
        calendar = ARCH[CALENDARS[SOLAR_HIJRI]]
        triples += (calendar, RDF.type, ARCH.Calendar), (calendar, RDFS.label, SOLAR_LABEL)
    if span:
        doubts = (Problem(f"{shown(text)} {DOUBTS[name]}", "", rules.DOUBTFUL_READING) for name in found.doubts)
        return node, triples, next(doubts, None)
    warning = Problem(
        f"only the wording of {shown(text)} was kept, so no search by date will find it",
        "Write it as 1968, 1968-05-12, May 1968, 1968–1970 or c. 1968.",
        rules.DOUBTFUL_READING,
    )
    return node, triples, warning


def _is_settled(text: str, languages: Sequence[str]) -> bool:
    """The column's conventions are for Gregorian dates, and would refuse the 30th of Safar.

    Nor does a day in both styles, as in 12/25.10.1917, leave any doubt of its order.
    """
    if _PLAIN_FIGURES.fullmatch(text):
        return False
    found = dating(text, languages)
    return bool(found.calendar or (found.span and _IN_BOTH_STYLES.match(text)))


def _is_plain(text: str, languages: Sequence[str]) -> bool:
    """Only these have their value in their IRI. The others were once left unread, and keep the IRI that they had."""
    if qualified := _QUALIFIED.fullmatch(text):
        text = qualified[1] or qualified[2]
    return bool(read_span(text, languages) or (re.search("/|[0-9]T[0-9]", text) and read_normal(text)))
