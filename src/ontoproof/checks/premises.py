"""Terms as a finding's `assumes_complete` lists them."""

from collections.abc import Iterable

from ontoproof.base.findings import BLANK_NODES
from ontoproof.rdf.terms import Literal, Term, iri_of


def premises_of(terms: Iterable[Term]) -> tuple[str, ...]:
    """Nothing can be added to a literal."""
    return tuple(sorted({iri_of(term) or BLANK_NODES for term in terms if not isinstance(term, Literal)}))
