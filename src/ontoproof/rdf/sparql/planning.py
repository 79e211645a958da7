"""Turning a pattern into a chain of steps, each of which extends or drops the rows that flow through it.

A step is planned for the exact set of variables that its rows have, so that it can go straight to an index.
"""

from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property, lru_cache, partial
from itertools import groupby, islice
from typing import TypeVar

from ontoproof.base import limits
from ontoproof.rdf.graph import Graph
from ontoproof.rdf.sparql.errors import NotEvaluated
from ontoproof.rdf.sparql.expressions import Compiler, Context, Test, lower_case, value_or_none
from ontoproof.rdf.sparql.functions.comparing import equality_key
from ontoproof.rdf.sparql.joining import Equated, cost, in_order
from ontoproof.rdf.sparql.matching import Step, matcher
from ontoproof.rdf.sparql.modifiers import Modifiers, extended
from ontoproof.rdf.sparql.scope import (
    NO_NAMES,
    Names,
    certain,
    is_grouped,
    mentioned,
    names_within,
    possible,
    sensitive,
)
from ontoproof.rdf.sparql.table import Table
from ontoproof.rdf.sparql.text import VOLATILE
from ontoproof.rdf.sparql.tree import (
    Applied,
    Bind,
    Call,
    Exists,
    Filter,
    Group,
    InGraph,
    Part,
    Pattern,
    Row,
    Select,
    Union,
    Values,
    walk,
)
from ontoproof.rdf.terms import NamedNode

_Item = TypeVar("_Item")
# Each step in a chain is a frame on the stack, so a long chain is broken by holding its rows.
_LONGEST_CHAIN = 50
_TABLES_KEPT = 256


@dataclass(frozen=True)
class Planner:
    context: Context
    graph: Graph
    named_graphs: Mapping[NamedNode, Graph]
    # These have one value throughout the query, in its subqueries too.
    pre_bound: Names
    # These count as terms: the pre-bound variables, and within EXISTS those of the row outside.
    fixed: Names

    @cached_property
    def _most_rows(self) -> int:
        return limits.MAX_QUERY_ROWS + 2 * len(self.graph)

    def hold(self, rows: Iterable[_Item]) -> list[_Item]:
        held = list(islice(rows, self._most_rows + 1))
        if len(held) > self._most_rows:
            raise NotEvaluated(
                f"it needs more than {self._most_rows:,} rows at once; two of its patterns may share no variable"
            )
        return held

    def select(self, select: Select) -> tuple[Step, Modifiers]:
        """The step takes rows that have the fixed variables alone."""
        where = Group((select.where, select.values)) if select.values and not is_grouped(select) else select.where
        compiler = self._compiler(self.fixed, names_within(select))
        return self._group(where, self.fixed), Modifiers(select, compiler, self.hold)

    def _compiler(self, sure: Names, maybe: Names) -> Compiler:
        def exists(group: Group) -> Test:
            step = self._within_exists(group, sure, maybe)
            return lambda row: next(iter(step((row,))), None) is not None

        return Compiler(self.context, exists)

    def _within_exists(self, group: Group, sure: Names, maybe: Names) -> Step:
        def plan(bound: Names) -> Step:
            return replace(self, fixed=bound)._group(group, bound)

        return _for_any_rows(plan, (sure & mentioned(group)) | self.pre_bound, mentioned(group) & maybe)

    def _group(self, group: Group, bound: Names, *, is_optional: bool = False) -> Step:
        """The filters of an OPTIONAL's own group see the row outside."""
        hidden = (sensitive(group, with_filters=not is_optional) & bound) - self.fixed
        if not hidden:
            return self._chain(group.parts, bound)
        outer: list[Part] = [part for part in group.parts if is_optional and isinstance(part, Filter)]
        visible = ((bound & mentioned(group)) - hidden) | self.pre_bound
        inner = self._chain([part for part in group.parts if part not in outer], visible)
        steps = [self._joined(lambda given: inner((given,)), visible)]
        return _chained([*steps, self._chain(outer, bound | certain(group), possible(group))], self.hold)

    def _chain(self, parts: Sequence[Part], sure: Names, maybe: Names = NO_NAMES) -> Step:
        steps: list[Step] = []
        for part in in_order(parts, sure, partial(cost, self.graph)):
            if isinstance(part, Equated):
                steps.append(self._looked_up(part))
                part = Group(part.patterns)
            elif isinstance(part, Filter):
                steps.append(self._filter(part, sure, maybe))
            elif isinstance(part, Bind):
                steps.append(self._bind(part, sure, maybe))
            else:
                names = mentioned(part)
                steps.append(_for_any_rows(partial(self._step, part), (sure & names) | self.pre_bound, maybe & names))
            sure, maybe = sure | certain(part), maybe | possible(part)
        return _chained(steps, self.hold)

    def _is_for_columns(self, part: Part) -> bool:
        """On columns, rows that are alike are evaluated once, so nothing may differ from one call to the next."""
        calls = (node.name for node in walk(part) if isinstance(node, Call))
        return self.graph.is_large and {*VOLATILE, "BNODE", *self.context.functions}.isdisjoint(calls)

    def _filter(self, part: Filter, sure: Names, maybe: Names) -> Step:
        test = self._compiler(sure, maybe).test(part.condition)
        if not self._is_for_columns(part):
            return partial(filter, test)
        from ontoproof.rdf.sparql.batch_steps import either, existing, filtering

        numbering, names, inner = self.graph.numbering, mentioned(part) | self.pre_bound, part.condition
        inner = inner.arguments[0] if isinstance(inner, Call) and inner.name == "!" else inner
        if not isinstance(inner, Exists):
            return either(partial(filter, test), filtering(numbering, test, names))
        step = cache(lambda: self._within_exists(inner.group, sure, maybe))
        return either(
            partial(filter, test), existing(numbering, lambda rows: step()(rows), names, wanted=inner is part.condition)
        )

    def _bind(self, part: Bind, sure: Names, maybe: Names) -> Step:
        name, evaluator = part.variable.name, self._compiler(sure, maybe).evaluator(part.expression)
        by_row = partial(extended, name=name, evaluator=evaluator)
        if not self._is_for_columns(part) or name in sure | maybe | self.fixed:
            return by_row
        from ontoproof.rdf.sparql.batch_steps import binding, either

        return either(by_row, binding(self.graph.numbering, name, evaluator, mentioned(part) | self.pre_bound))

    def _pattern(self, part: Pattern, bound: Names) -> Step:
        by_row = matcher(self.graph, part, bound, self.fixed)
        if not self.graph.is_large:
            return by_row
        from ontoproof.rdf.sparql.batch_steps import either, matching

        return either(by_row, matching(self.graph, part, bound, self.fixed))

    def _looked_up(self, part: Equated) -> Step:
        """The filter still runs afterwards, on the few pairs that are left."""
        matches, compiler = self._chain(part.patterns, NO_NAMES), self._compiler(NO_NAMES, NO_NAMES)
        own, other = compiler.evaluator(part.own_side), compiler.evaluator(part.other_side)

        @cache
        def index() -> dict[Hashable, list[Row]]:
            found: dict[Hashable, list[Row]] = {}
            for row in self.hold(matches(({},))):
                if (value := value_or_none(own, row)) is not None:
                    found.setdefault(equality_key(value), []).append(row)
            return found

        return lambda rows: (
            {**row, **each}
            for row in rows
            if (value := value_or_none(other, row)) is not None
            for each in index().get(equality_key(value), ())
        )

    def _step(self, part: Part, bound: Names) -> Step:
        match part:
            case Pattern():
                return self._pattern(part, bound)
            case Group():
                return self._group(part, bound)
            case Union(groups):
                branches = [self._group(each, bound) for each in groups]
                return lambda rows: (found for row in rows for branch in branches for found in branch((row,)))
            case Applied("OPTIONAL", group):
                return partial(_left_joined, self._group(group, bound, is_optional=True))
            case Applied("LATERAL", group):
                return replace(self, fixed=bound)._group(group, bound)
            case Applied("MINUS", group):
                fixed = self.fixed & bound
                inner = self._group(group, fixed)
                table = self._tables(lambda given: inner((given,)), fixed)
                return lambda rows: (row for row in rows if not table(row).excludes(row, fixed))
            case Values(rows=listed):
                tags = self.context.tags.variables
                spelt = [
                    {name: lower_case(term) if name in tags else term for name, term in row.items()} for row in listed
                ]
                return self._joined(lambda _given: spelt, NO_NAMES)
            case InGraph():
                return self._in_graphs(part, bound)
        assert isinstance(part, Select)
        fixed = (self.fixed & bound & mentioned(part)) | (self.pre_bound & names_within(part))
        where, modifiers = replace(self, pre_bound=self.pre_bound & fixed, fixed=fixed).select(part)
        return self._joined(lambda given: modifiers.rows(where((given,)), given), fixed)

    def _in_graphs(self, part: InGraph, bound: Names) -> Step:
        names = mentioned(part.name)
        branches = [
            (Table([dict.fromkeys(names, name)]), replace(self, graph=graph), name)
            for name, graph in self.named_graphs.items()
            if names or name == part.name
        ]
        steps = [(table, planner._group(part.group, bound)) for table, planner, _ in branches]
        return lambda rows: (
            {**found, **naming}
            for row in rows
            for table, step in steps
            for found in step((row,))
            for naming in table.compatible(found)
        )

    def _tables(self, make: Callable[[Row], Iterable[Row]], visible: Names) -> Callable[[Row], Table]:
        """For a row, what `make` gives when it sees only the visible variables, which every row has."""
        names = sorted(visible)
        table = lru_cache(_TABLES_KEPT)(lambda *terms: Table(self.hold(make(dict(zip(names, terms, strict=True))))))
        return lambda row: table(*[row[name] for name in names])

    def _joined(self, make: Callable[[Row], Iterable[Row]], visible: Names) -> Step:
        table = self._tables(make, visible)
        return lambda rows: ({**row, **each} for row in rows for each in table(row).compatible(row))


def _for_any_rows(plan: Callable[[Names], Step], sure: Names, maybe: Names) -> Step:
    """A step for rows that may or may not have some variables: it is planned for each choice that turns up."""
    if not (open_names := maybe - sure):
        return plan(sure)
    planned = cache(lambda present: plan(sure | present))
    return lambda rows: (
        found for present, run in groupby(rows, open_names.intersection) for found in planned(present)(run)
    )


def _left_joined(step: Step, rows: Iterable[Row]) -> Iterator[Row]:
    for row in rows:
        is_matched = False
        for found in step((row,)):
            is_matched = True
            yield found
        if not is_matched:
            yield row


def _chained(steps: list[Step], hold: Step) -> Step:
    if len(steps) == 1:
        return steps[0]
    for index in reversed(range(_LONGEST_CHAIN, len(steps), _LONGEST_CHAIN)):
        steps.insert(index, hold)

    def chain(rows: Iterable[Row]) -> Iterable[Row]:
        for step in steps:
            rows = step(rows)
        return rows

    return chain
