"""Whether a stated value is certainly in a data range, by its value and not its spelling."""

import operator
from collections.abc import Mapping
from decimal import Decimal
from fractions import Fraction
from typing import cast

from ontoproof.owl.expressions import Argument, Expression
from ontoproof.rdf import xsd
from ontoproof.rdf.terms import Literal, NamedNode, Term
from ontoproof.rdf.vocab import OWL, RDF, RDFS, XSD

_STRINGS = frozenset({XSD.string, XSD.normalizedString, XSD.token, XSD.language, XSD.Name, XSD.NCName, XSD.NMTOKEN})
_BOUNDS = {
    XSD.minInclusive: operator.ge,
    XSD.minExclusive: operator.gt,
    XSD.maxInclusive: operator.le,
    XSD.maxExclusive: operator.lt,
}
_LENGTHS = {XSD.length: operator.eq, XSD.minLength: operator.ge, XSD.maxLength: operator.le}


def _ordered(term: Term) -> tuple[object, Decimal | Fraction] | None:
    """The scale that a number or a date lies on, and its place there."""
    if not isinstance(term, Literal) or xsd.ill_typed(term) or term.value == "NaN":
        return None
    if term.datatype in xsd.DECIMALS or term.datatype in (XSD.double, XSD.float):
        return XSD.decimal if term.datatype in xsd.DECIMALS else term.datatype, Decimal(term.value)
    moment = xsd.moment(term)
    scale = XSD.dateTime if term.datatype == XSD.dateTimeStamp else term.datatype
    return ((scale, moment.zone_minutes is None), moment.seconds) if moment else None


def same_value(one: Term, other: Argument) -> bool:
    if one == other or not (isinstance(one, Literal) and isinstance(other, Literal)):
        return one == other
    if one.datatype == other.datatype == XSD.boolean:
        return {one.value, other.value} in ({"true", "1"}, {"false", "0"})
    if one.datatype in _STRINGS and other.datatype in _STRINGS:
        return one.value == other.value
    return _ordered(one) is not None and _ordered(one) == _ordered(other)


def is_in_range(value: Term, data_range: Argument, definitions: Mapping[Argument, Argument]) -> bool:
    """False where it is not known, as for a complement or a pattern."""
    if not isinstance(value, Literal):
        return False
    if not isinstance(data_range, Expression):
        if data_range in definitions:
            rest = {name: each for name, each in definitions.items() if name != data_range}
            return is_in_range(value, definitions[data_range], rest)
        return _is_in_datatype(value, data_range)
    kind, args = data_range
    if kind == "DataOneOf":
        return any(same_value(value, member) for member in args)
    if kind == "DatatypeRestriction":
        facets = (cast("tuple[NamedNode, Term]", cast("Expression", facet).args) for facet in args[1:])
        return _is_in_datatype(value, args[0]) and all(_meets(value, *facet) for facet in facets)
    combine = {"DataUnionOf": any, "DataIntersectionOf": all}.get(kind)
    return combine is not None and combine(is_in_range(value, part, definitions) for part in args)


def _is_in_datatype(value: Literal, datatype: Argument) -> bool:
    if not isinstance(datatype, NamedNode) or xsd.ill_typed(value):
        return False
    if datatype in (value.datatype, RDFS.Literal):
        return True
    if value.datatype in xsd.DECIMALS and datatype in xsd.INTEGER_BOUNDS:
        whole, _, fraction = value.value.partition(".")
        return not fraction.strip("0") and not xsd.ill_typed(Literal(whole, datatype=datatype))
    if value.datatype in xsd.DECIMALS:
        return datatype in (XSD.decimal, OWL.rational, OWL.real)
    if datatype == RDF.PlainLiteral:
        return value.datatype in _STRINGS or bool(value.language)
    families = (_STRINGS, {XSD.dateTime, XSD.dateTimeStamp}, xsd.DURATIONS)
    is_related = any(value.datatype in family and datatype in family for family in families)
    return is_related and not xsd.ill_typed(Literal(value.value, datatype=datatype))


def _meets(value: Literal, facet: NamedNode, bound: Term) -> bool:
    mine, theirs = _ordered(value), _ordered(bound)
    if facet in _LENGTHS and theirs and (value.datatype in _STRINGS or value.language):
        return bool(_LENGTHS[facet](len(value.value), theirs[1]))
    return bool(facet in _BOUNDS and mine and theirs and mine[0] == theirs[0] and _BOUNDS[facet](mine[1], theirs[1]))
