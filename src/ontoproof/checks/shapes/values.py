"""Judging single values, as typed: their order, their datatype, their spelling. Both engines share this."""

import math
import struct
from collections.abc import Callable
from decimal import Decimal
from functools import lru_cache, partial
from typing import Any

from ontoproof.base.bounded import time_left
from ontoproof.checks.shapes.model import Constraint
from ontoproof.checks.shapes.patterns import compile_pattern
from ontoproof.rdf import xsd
from ontoproof.rdf.terms import BlankNode, Literal, NamedNode, Term
from ontoproof.rdf.vocab import XSD

NUMBERS = frozenset({*xsd.INTEGER_BOUNDS, XSD.decimal, XSD.float, XSD.double})
# The outcomes of `compare` that each kind of constraint accepts.
ACCEPTED_ORDERS = {
    "minInclusive": (0, 1),
    "minExclusive": (1,),
    "maxInclusive": (-1, 0),
    "maxExclusive": (-1,),
    "lessThan": (-1,),
    "lessThanOrEquals": (-1, 0),
}
_WIDEST_ZONE = 14 * 3600
# The shortest and the longest that a month can be.
_MONTH_SECONDS = (28 * 86400, 31 * 86400)


@lru_cache(maxsize=1 << 16)
def ordered_value(term: Term) -> tuple[str, Any] | None:
    """The family of values that a term can be compared with, and its value there."""
    if not isinstance(term, Literal):
        return None
    datatype = term.datatype
    if term.language or datatype == XSD.string:
        return f"text {term.language}", term.value
    if moment := xsd.moment(term):
        return datatype.value.removesuffix("Stamp"), moment
    if xsd.ill_typed(term):
        return None
    if datatype in NUMBERS:
        return "number", _number(term)
    if datatype in xsd.DURATIONS:
        return "duration", xsd.duration(term)
    return ("boolean", term.value in ("true", "1")) if datatype == XSD.boolean else None


def _number(literal: Literal) -> Decimal | float:
    if literal.datatype == XSD.float:
        return _single_precision(float(literal.value))
    return float(literal.value) if literal.datatype == XSD.double else Decimal(literal.value)


class _Single(float):
    """An xsd:float, to whose precision a decimal is rounded when the two are compared."""


def _single_precision(number: float) -> _Single:
    try:
        return _Single(struct.unpack("f", struct.pack("f", number))[0])
    except OverflowError:
        return _Single(math.copysign(math.inf, number))


def compare(left: Term, right: Term) -> int | None:
    """-1, 0 or 1 as `left` is less than, equal to or greater than `right`; None if they have no order."""
    one, other = ordered_value(left), ordered_value(right)
    if not one or not other or one[0] != other[0]:
        return None
    family, first, second = *one, other[1]
    if isinstance(first, xsd.Moment):
        gap = first.seconds - second.seconds
        # A value without a time zone could be in any.
        unsure = (first.zone_minutes is None) != (second.zone_minutes is None) and abs(gap) <= _WIDEST_ZONE
        return None if unsure else _order(gap, 0)
    if family == "duration":
        orders = {_order((first[0] - second[0]) * month + first[1], second[1]) for month in _MONTH_SECONDS}
        return orders.pop() if len(orders) == 1 else None
    if family == "number" and type(first) is not type(second):
        promote = float if float in (type(first), type(second)) else _single_precision
        first, second = promote(float(first)), promote(float(second))
    return _order(first, second)


def _order(first: Any, second: Any) -> int | None:
    return -1 if first < second else 1 if first > second else 0 if first == second else None


def value_test(constraint: Constraint) -> Callable[[Term], bool] | None:
    """Whether a value is acceptable, for the constraints that depend on how literals are read."""
    kind, argument = constraint.kind, constraint.argument
    if kind == "datatype":
        judged = argument in xsd.JUDGED
        return lambda value: (
            isinstance(value, Literal) and value.datatype == argument and not (judged and xsd.ill_typed(value))
        )
    if kind == "pattern":
        search = partial(compile_pattern(argument.value, constraint.flags).search, timeout=time_left())
        return lambda value: not isinstance(value, BlankNode) and search(value.value) is not None
    if kind == "languageIn":
        ranges = tuple("" if term.value == "*" else term.value.lower() + "-" for term in constraint.terms)
        return lambda value: (
            isinstance(value, Literal) and value.language is not None and f"{value.language}-".startswith(ranges)
        )
    if kind in ACCEPTED_ORDERS and not isinstance(argument, NamedNode):
        return lambda value: compare(value, argument) in ACCEPTED_ORDERS[kind]
    return None
