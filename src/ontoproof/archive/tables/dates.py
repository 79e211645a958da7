"""A cell as an arch:Date, which keeps the wording and, where that is plain, gets an EDTF value and bounds."""

import re
from collections.abc import Sequence

from ontoproof.archive.terms import ARCH
from ontoproof.operations.importing.spans import Span, read_normal, spelt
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
from ontoproof.rdf.vocab import RDF, XSD

_APPROXIMATE = re.compile(r"(?:c\.|ca\.?|circa|about|ок\.|около) ?(.+)", re.IGNORECASE)


def describe_date(
    text: str, language: str, conventions: Conventions, languages: Sequence[str], iris: Iris
) -> tuple[NamedNode, list[Triple], Problem | None]:
    """The date, its statements, and a warning if only its wording could be kept. Raises Problem."""
    if looks_like_day_count(text):
        raise Problem(f"{shown(text)} is not a date", DAY_COUNT_ADVICE)
    text = without_midnight(text)
    span, qualifier = _interpreted(conventions.with_iso_dates(text), [language, *languages])
    # Figures are in no language.
    wording = Literal(text, language=language) if language and re.search(r"[^\W\d_T]", text) else Literal(text)
    values: dict[NamedNode, Term | None] = {RDF.type: ARCH.Date, ARCH.hasWording: wording}
    edtf = span.edtf(qualifier) if span else ""
    if span:
        values[ARCH.hasEDTFValue] = Literal(edtf) if edtf else None
        values[ARCH.hasEarliestDay] = Literal(spelt(span.earliest), datatype=XSD.date) if span.earliest else None
        values[ARCH.hasLatestDay] = Literal(spelt(span.latest), datatype=XSD.date) if span.latest else None
    node = iris.of_date(text, wording.language or "", edtf)
    warning = Problem(
        f"only the wording of {shown(text)} was kept, so no search by date will find it",
        "Write it as 1968, 1968-05-12, May 1968, 1968–1970 or c. 1968.",
        rules.DOUBTFUL_READING,
    )
    return node, [(node, link, value) for link, value in values.items() if value is not None], None if span else warning


def _interpreted(text: str, languages: Sequence[str]) -> tuple[Span | None, str]:
    qualifier = ""
    if approximate := _APPROXIMATE.fullmatch(text):
        text, qualifier = approximate[1], "~"
    elif text.endswith(("~", "?")):
        text, qualifier = text[:-1].strip(), text[-1]
    span = read_span(text, languages) or (read_normal(text) if re.search("/|[0-9]T[0-9]", text) else None)
    return span if span and span.is_in_order else None, qualifier
