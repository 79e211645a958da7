"""SHACL Core on columns, a whole set of focus nodes at a time. Terms are made only for the results."""

from collections.abc import Iterable, Iterator, Sequence, Set
from functools import cached_property, reduce
from itertools import repeat
from typing import NamedTuple, cast

import numpy as np

from ontoproof.checks.shapes import vocabulary
from ontoproof.checks.shapes.data_index import DataIndex, Values
from ontoproof.checks.shapes.model import Constraint, Failing, Result, Shape
from ontoproof.checks.shapes.values import ACCEPTED_ORDERS, refused_values
from ontoproof.rdf.columns import arrays
from ontoproof.rdf.columns.arrays import Column, among, counted, distinct, firsts, paired, seconds, within, without
from ontoproof.rdf.columns.nodes import Nodes
from ontoproof.rdf.sparql.following import follow
from ontoproof.rdf.terms import NamedNode, Term
from ontoproof.rdf.values import compare


class NativeEngine:
    def __init__(self, index: DataIndex, failing: Failing) -> None:
        self._index, self._failing = index, failing

    def visit(self, shape: Shape, focus: Set[Term]) -> "_Visit":
        return _Visit(self._index, self._failing, shape, self._index.nodes(focus).numbers)


class _Breaches(NamedTuple):
    """A row for each result."""

    nodes: Column
    values: Column | None = None
    # In place of the shape's path.
    link: NamedNode | None = None

    @classmethod
    def of(cls, pairs: Column) -> "_Breaches":
        return cls(firsts(pairs), seconds(pairs))


class _Visit:
    """One shape applied to some focus nodes."""

    def __init__(self, index: DataIndex, failing: Failing, shape: Shape, focus: Column) -> None:
        self._index, self._failing, self._shape, self._focus = index, failing, shape, focus
        self._graph, self._numbering = index.graph, index.numbering

    @cached_property
    def _pairs(self) -> Column:
        """Each focus node with each of its values."""
        path = self._shape.path
        return follow(self._graph, path, self._focus) if path else paired(self._focus, self._focus)

    @cached_property
    def _distinct(self) -> Column:
        return distinct(seconds(self._pairs)) if self._shape.path else self._focus

    @cached_property
    def values(self) -> Values:
        """Focus nodes without a value are left out."""
        found: dict[Term, list[Term]] = {}
        for node, value in zip(*map(self._numbering.terms, (firsts(self._pairs), seconds(self._pairs))), strict=True):
            found.setdefault(node, []).append(value)
        return found

    def violations(self, constraint: Constraint) -> Iterable[Result]:
        shape, terms = self._shape, self._numbering.terms
        return [
            Result(shape, constraint, node, value, link or shape.path)
            for nodes, values, link in self._breaches(constraint)
            if len(nodes)
            for node, value in zip(terms(nodes), repeat(None) if values is None else terms(values), strict=False)
        ]

    def failing(self, constraint: Constraint) -> Iterable[Term]:
        return Nodes(self._numbering, distinct(arrays.chained(each.nodes for each in self._breaches(constraint))))

    def _breaches(self, constraint: Constraint) -> Iterable[_Breaches]:
        kind = constraint.kind
        if kind == "closed":
            return self._unlisted_statements(constraint)
        if kind in vocabulary.PAIRS:
            return map(_Breaches.of, self._unpaired(constraint))
        if kind in (*vocabulary.COUNTS, *vocabulary.QUALIFIED_COUNTS, "hasValue", "uniqueLang"):
            return [_Breaches(self._wrong_as_a_whole(constraint))]
        if not len(self._distinct) or not len(refused := self._refused(constraint, self._distinct)):
            return ()
        return [_Breaches.of(self._with_value_among(refused)) if self._shape.path else _Breaches(refused, refused)]

    def _with_value_among(self, values: Column) -> Column:
        return self._pairs[among(seconds(self._pairs), values)]

    def _misfits(self, shape: Shape, values: Column) -> Column:
        return self._index.nodes(self._failing(shape, Nodes(self._numbering, values))).numbers

    def _refused(self, constraint: Constraint, values: Column) -> Column:
        failures = [self._misfits(shape, values) for shape in constraint.shapes]
        match constraint.kind:
            case "class":
                return without(values, self._index.members(constraint.argument).numbers)
            case "in":
                return without(values, self._index.nodes(constraint.terms).numbers)
            case "node" | "property" | "and":
                return arrays.union(failures)
            case "not":
                return without(values, failures[0])
            case "or":
                return reduce(within, failures, values)
            case "xone":
                return values.compress(sum((~among(values, failed) for failed in failures), 0 * values) != 1)
        return refused_values(constraint, self._numbering, values)

    def _wrong_as_a_whole(self, constraint: Constraint) -> Column:
        kind, number, pairs = constraint.kind, constraint.number, self._pairs
        if kind == "hasValue":
            return without(self._focus, firsts(pairs[seconds(pairs) == self._numbering.number(constraint.argument)]))
        if kind == "uniqueLang":
            pairs = pairs[self._numbering.by_form(seconds(pairs), lambda term: bool(_language(term)))]
            tags, times = counted(
                np.sort(paired(firsts(pairs), self._numbering.keys_by_form(seconds(pairs), _language)))
            )
            return firsts(tags[times > 1])
        if constraint.shapes:
            fitting = without(self._distinct, self._misfits(constraint.shapes[0], self._distinct))
            for sibling in constraint.siblings:
                fitting = within(fitting, self._misfits(sibling, self._distinct))
            pairs = self._with_value_among(fitting)
        holders, counts = counted(firsts(pairs))
        # A count in a shape may be of any size.
        number = min(number, len(pairs) + 1)
        if kind in ("maxCount", "qualifiedMaxCount"):
            return holders[counts > number]
        return without(self._focus, holders[counts >= number]) if number else arrays.NONE

    def _unpaired(self, constraint: Constraint) -> Sequence[Column]:
        kind, own = constraint.kind, self._pairs
        others = follow(self._graph, cast("NamedNode", constraint.argument), self._focus)
        if kind == "equals":
            return without(own, others), without(others, own)
        if kind in ("disjoint", "subsetOf"):
            return [(within if kind == "disjoint" else without)(own, others)]
        return [
            own[places[self._out_of_order(kind, seconds(own[places]), bounds)]]
            for places, bounds in arrays.joined(firsts(own), others)
        ]

    def _out_of_order(self, kind: str, values: Column, bounds: Column) -> arrays.Mask:
        leaders, groups = arrays.grouped(values, bounds)
        orders = map(compare, self._numbering.terms(values[leaders]), self._numbering.terms(bounds[leaders]))
        return np.array([order not in ACCEPTED_ORDERS[kind] for order in orders], bool)[groups]

    def _unlisted_statements(self, constraint: Constraint) -> Iterator[_Breaches]:
        for link in self._graph.predicates if len(self._distinct) else ():
            if link not in constraint.terms and len(unlisted := follow(self._graph, link, self._distinct)):
                for places, values in arrays.joined(seconds(self._pairs), unlisted):
                    yield _Breaches(firsts(self._pairs[places]), values, link)


def _language(term: Term) -> str | None:
    return getattr(term, "language", None)
