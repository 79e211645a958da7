"""Judging single values, as typed: their order, their datatype, their spelling. Both engines share this."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Callable, Collection
from functools import partial

import numpy as np

from ontoproof.base.bounded import time_left
from ontoproof.checks.shapes.model import Constraint
from ontoproof.checks.shapes.vocabulary import NODE_KINDS
from ontoproof.rdf import xsd
from ontoproof.rdf.columns.arrays import NONE, Column, column, union, without
from ontoproof.rdf.columns.numbering import Numbering
from ontoproof.rdf.columns.spellings import FEW
from ontoproof.rdf.regular_expressions import compile_pattern
from ontoproof.rdf.terms import BlankNode, Literal, NamedNode, Term
from ontoproof.rdf.values import compare

# The outcomes of `compare` that each kind of constraint accepts.
ACCEPTED_ORDERS = {
    "minInclusive": (0, 1),
    "minExclusive": (1,),
    "maxInclusive": (-1, 0),
    "maxExclusive": (-1,),
    "lessThan": (-1,),
    "lessThanOrEquals": (-1, 0),
}


def value_test(constraint: Constraint) -> Callable[[Term], bool] | None:
    """Whether a value is acceptable, for the constraints that depend on how literals are read."""
    kind, argument = constraint.kind, constraint.argument
    if kind == "datatype":
        judged = argument in xsd.JUDGED
        return lambda value: (
            isinstance(value, Literal) and value.datatype == argument and not (judged and xsd.ill_typed(value))
        )
    if kind == "pattern":
        search = _search(constraint)
        return lambda value: not isinstance(value, BlankNode) and search(value.value) is not None
    if kind == "singleLine":
        return lambda value: not isinstance(value, Literal) or set("\n\r\f\v").isdisjoint(value.value)
    if kind == "languageIn":
        ranges = tuple("" if term.value == "*" else term.value.lower() + "-" for term in constraint.terms)
        return lambda value: (
            isinstance(value, Literal) and value.language is not None and f"{value.language}-".startswith(ranges)
        )
    if kind in ACCEPTED_ORDERS and not isinstance(argument, NamedNode):
        return lambda value: compare(value, argument) in ACCEPTED_ORDERS[kind]
    return None


def refused_values(constraint: Constraint, numbering: Numbering, values: Column) -> Column:
    """Of a set of values, those that break a constraint on single values. Few of them need to become terms."""
    kind, argument, number = constraint.kind, constraint.argument, constraint.number
    if (test := value_test(constraint)) and len(values) < FEW:
        return values[~numbering.passing(values, test)]
    if kind == "nodeKind":
        return values[~numbering.by_form(values, lambda value: isinstance(value, NODE_KINDS[argument]))]
    if kind in ("pattern", "minLength", "maxLength"):
        fits = _search(constraint) if kind == "pattern" else partial(_has_length, kind == "minLength", number)
        is_kept = np.fromiter(map(bool, map(fits, numbering.texts(values))), bool, len(values))
        is_blank = numbering.by_form(values, lambda value: type(value) is BlankNode)
        return values[~is_kept | is_blank] if number or kind != "minLength" else NONE
    assert test
    if kind == "languageIn":
        return values[~numbering.by_form(values, test)]
    if kind == "datatype":
        is_typed = numbering.by_form(values, lambda value: isinstance(value, Literal) and value.datatype == argument)
        doubtful = (
            numbering.sifted(values[is_typed], xsd.PLAINLY_LEGAL, matching=False) if argument in xsd.JUDGED else NONE
        )
        values = union([values[~is_typed], doubtful])
    elif kind in ACCEPTED_ORDERS:
        others = numbering.sifted(values, xsd.PLAIN_INTEGER, matching=False)
        return union(
            [_beyond_bound(numbering, without(values, others), test), others[~numbering.passing(others, test)]]
        )
    return values[~numbering.passing(values, test)]


def _beyond_bound(numbering: Numbering, integers: Column, test: Callable[[Term], bool]) -> Column:
    """In order of size, the verdict changes at one place at most."""
    if not len(integers):
        return integers
    ordered = integers[column(map(int, numbering.texts(integers))).argsort()].tolist()
    fits = test(numbering.term(ordered[0]))
    turn = bisect_left(ordered, True, key=lambda each: test(numbering.term(each)) != fits)
    return np.sort(column(ordered[turn:] if fits else ordered[:turn]))


def _search(constraint: Constraint) -> Callable[[str], object]:
    return partial(compile_pattern(constraint.argument.value, constraint.flags).search, timeout=time_left())


def _has_length(is_least: bool, length: int, text: str) -> bool:
    return len(text) >= length if is_least else len(text) <= length


def repeated_languages(values: Collection[Term]) -> list[str]:
    tags = Counter(value.language for value in values if isinstance(value, Literal) and value.language)
    return sorted(tag for tag, times in tags.items() if times > 1)
