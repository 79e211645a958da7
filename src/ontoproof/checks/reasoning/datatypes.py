"""Literals and datatypes in a form that HermiT decides rightly.

It keeps its own real numbers and booleans. Texts go to a datatype of ours (texts.py), and all else becomes an integer
(bands.py).
"""

import json
from typing import Any

from ontoproof.checks.reasoning.bands import BAND, BANDS, place_of, places_of
from ontoproof.checks.reasoning.facets import BOUNDS, FACETS, Facets, Unsupported, misapplied
from ontoproof.checks.reasoning.text_ranges import TEXT_DATATYPE
from ontoproof.checks.reasoning.texts import TEXT_DATATYPES, text_of, text_range
from ontoproof.owl.vocabulary import is_built_in_datatype
from ontoproof.rdf import xsd
from ontoproof.rdf.terms import Literal, Term
from ontoproof.rdf.vocab import OWL, RDFS, XSD

# What the worker takes: nested lists of names, IRIs and numbers.
Tree = list[Any]

NUMBERS = frozenset({OWL.real, OWL.rational, *xsd.DECIMALS})
_UNBOUNDED_NUMBERS = NUMBERS - {datatype for datatype, (_, high) in xsd.INTEGER_BOUNDS.items() if high is not None}
_KNOWN = frozenset({*NUMBERS, *BANDS, *TEXT_DATATYPES, XSD.boolean, RDFS.Literal})
_ALWAYS_FITS = 28


def is_opaque(datatype: Term) -> bool:
    """Whether HermiT knows nothing of this datatype's values."""
    return datatype not in _KNOWN


def _typed(value: object, datatype: str = XSD.integer.value) -> Tree:
    return ["Literal", str(value), datatype]


def _restricted(datatype: str, facets: list[tuple[Term, Tree]]) -> Tree:
    restrictions = (["FacetRestriction", name.value, value] for name, value in facets)
    return ["DatatypeRestriction", ["Datatype", datatype], *restrictions] if facets else ["Datatype", datatype]


def is_encodable(literal: Literal) -> bool:
    """Quick for the usual short literal."""
    if len(literal.value) < _ALWAYS_FITS:
        return not xsd.ill_typed(literal)
    try:
        return literal.datatype not in xsd.JUDGED or bool(encode_literal(literal))
    except Unsupported:
        return False


def _require_well_typed(literal: Literal) -> None:
    if problem := xsd.ill_typed(literal):
        raise Unsupported(f"the literal is not a value of its datatype ({problem})")


def encode_literal(literal: Literal) -> Tree:
    datatype, value = literal.datatype, literal.value
    _require_well_typed(literal)
    if datatype in BANDS:
        return _typed(place_of(literal))
    if datatype in TEXT_DATATYPES or literal.language:
        return _typed(json.dumps(text_of(literal)), TEXT_DATATYPE)
    if datatype in NUMBERS and len(value.lstrip("+0").partition(".")[0]) >= len(str(BAND)):
        raise Unsupported("the number has more digits than the reasoner can take")
    return _typed(value.removeprefix("+") if datatype in NUMBERS else value, datatype.value)


def check_facets(datatype: Term, facets: Facets) -> None:
    """Raises Unsupported. Texts, bands and HermiT itself refuse more."""
    for name, value in facets:
        if name not in FACETS:
            raise Unsupported(f"<{name.value}> is not a facet of OWL 2")
        if is_opaque(datatype):
            kind = "unknown to the reasoner" if is_built_in_datatype(datatype) else "not built in"
            raise Unsupported(f"facets cannot restrict <{datatype.value}>, which is {kind}")
        _require_well_typed(value)
        # HermiT would take the integer that stands for a date or a double.
        if datatype in NUMBERS and name in BOUNDS and value.datatype not in NUMBERS:
            raise misapplied(datatype, name, value)


def encode_datatype(datatype: Term, facets: Facets = ()) -> Tree:
    """A named datatype, or its restriction by facets."""
    check_facets(datatype, facets)
    if datatype in TEXT_DATATYPES:
        described = _typed(json.dumps(text_range(datatype, facets)), TEXT_DATATYPE)
        return _restricted(TEXT_DATATYPE, [(XSD.pattern, described)])
    if datatype in BANDS:
        intervals = [
            _restricted(XSD.integer.value, [(XSD.minInclusive, _typed(low)), (XSD.maxInclusive, _typed(high))])
            for low, high in places_of(datatype, facets) or [(1, 0)]
        ]
        return ["DataUnionOf", *intervals] if len(intervals) > 1 else intervals[0]
    encoded = [(name, encode_literal(value)) for name, value in facets]
    if datatype in _UNBOUNDED_NUMBERS:
        encoded.append((XSD.maxExclusive, _typed(BAND)))
    return _restricted(datatype.value, encoded)
