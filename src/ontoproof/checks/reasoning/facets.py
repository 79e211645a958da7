"""The facets of OWL 2."""

import operator
from collections.abc import Callable
from typing import Any

from ontoproof.rdf.terms import Literal, Term
from ontoproof.rdf.vocab import RDF, XSD

Facets = tuple[tuple[Term, Literal], ...]

BOUNDS: dict[Term, Callable[[Any, Any], bool]] = {
    XSD.minInclusive: operator.ge,
    XSD.minExclusive: operator.gt,
    XSD.maxInclusive: operator.le,
    XSD.maxExclusive: operator.lt,
}
LOWER_BOUNDS = (XSD.minInclusive, XSD.minExclusive)
OPEN_BOUNDS = (XSD.minExclusive, XSD.maxExclusive)
LENGTHS = (XSD.length, XSD.minLength, XSD.maxLength)
FACETS = (*BOUNDS, *LENGTHS, XSD.pattern, RDF.langRange)


class Unsupported(Exception):
    """Something that HermiT cannot be told."""


def misapplied(datatype: Term, facet: Term, value: Literal) -> Unsupported:
    name, kind = (term.value.rpartition("#")[2] for term in (facet, value.datatype))
    return Unsupported(f"the reasoner cannot apply the facet {name}, with this {kind} value, to <{datatype.value}>")
