"""What a SELECT does with the rows of its pattern: grouping, its own expressions, order, projection and slicing."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import reduce
from itertools import islice
from typing import Any

from ontoproof.rdf.sparql.errors import NoValue
from ontoproof.rdf.sparql.expressions import Compiler, Evaluator, slot_of, value_or_none
from ontoproof.rdf.sparql.functions import numbers
from ontoproof.rdf.sparql.functions.comparing import sort_key
from ontoproof.rdf.sparql.functions.operands import integer
from ontoproof.rdf.sparql.scope import after_grouping, aggregates, columns, group_keys, is_grouped, outermost, possible
from ontoproof.rdf.sparql.table import Table
from ontoproof.rdf.sparql.tree import Aggregate, Bind, Row, Select, Variable
from ontoproof.rdf.terms import BlankNode, Literal, Term

# A row of the answer, after what it is ordered by.
Ranked = tuple[tuple[Any, ...], Row]


def extended(rows: Iterable[Row], name: str, evaluator: Evaluator) -> Iterator[Row]:
    """A variable that was given its value beforehand keeps it, and drops the rows that disagree."""
    for row in rows:
        try:
            value = evaluator(row)
        except NoValue:
            yield row
        else:
            if name not in row or row[name] == value:
                yield {**row, name: value}


class Modifiers:
    def __init__(self, select: Select, compiler: Compiler, hold: Callable[[Iterable[Any]], list[Any]]) -> None:
        """`hold` makes a list, within the limit on rows."""
        self._select, self._hold = select, hold
        self.columns = columns(select)
        self._is_grouped = is_grouped(select)
        # Without GROUP BY, even no rows are a group.
        self.answers_without_rows = self._is_grouped and not select.group_by
        keys = [each.expression if isinstance(each, Bind) else each for each in select.group_by]
        names = [each.variable if isinstance(each, Bind) else each for each in select.group_by]
        self._keys = list(map(compiler.evaluator, keys))
        self._key_names = [each.name if isinstance(each, Variable) else "" for each in names]
        wanted = {slot_of(each): each for each in aggregates(select)} | _implicit_samples(select)
        self.aggregates = wanted
        self._aggregates = [
            (name, each, None if each.argument is None else compiler.evaluator(each.argument))
            for name, each in wanted.items()
        ]
        self._records = {name: compiler.record(each) for name, each in wanted.items() if each.name in ("SUM", "AVG")}
        self._having = [compiler.test(each.condition) for each in select.having]
        self._values = Table(list(select.values.rows)) if select.values and self._is_grouped else None
        binds = (each for each in select.selected or () if isinstance(each, Bind))
        self._binds = [(each.variable.name, compiler.evaluator(each.expression)) for each in binds]
        self._order = [(compiler.evaluator(each.key), each.descending) for each in select.order_by]

    def rows(self, found: Iterable[Row], given: Row) -> Iterable[Row]:
        """`given` holds the variables that had their values beforehand."""
        return (row for _, row in self.ranked(found, given))

    def ranked(self, found: Iterable[Row], given: Row) -> Iterable[Ranked]:
        select, names = self._select, self.columns
        rows = self._groups(found, given) if self._is_grouped else found
        for name, evaluator in self._binds:
            rows = extended(rows, name, evaluator)
        ordered = self._sorted(rows) if self._order else (((), row) for row in rows)
        projected = ((key, {name: row[name] for name in names if name in row}) for key, row in ordered)
        kept = self._distinct(projected) if select.distinct else projected
        if select.offset or select.limit is not None:
            return islice(kept, select.offset, None if select.limit is None else select.offset + select.limit)
        return kept

    def _distinct(self, ranked: Iterable[Ranked]) -> Iterator[Ranked]:
        seen: set[tuple[Term | None, ...]] = set()
        for each in ranked:
            if (cells := tuple(map(each[1].get, self.columns))) not in seen:
                seen.add(cells)
                yield each

    def _sorted(self, rows: Iterable[Row]) -> list[Ranked]:
        ranked = self._hold((tuple(sort_key(value_or_none(key, row)) for key, _ in self._order), row) for row in rows)
        if self._select.offset or self._select.limit is not None:
            # Which of several tied rows is cut off must not turn on the order of the files.
            ranked.sort(key=lambda each: [sort_key(each[1].get(name)) for name in self.columns])
        for index, (_, descending) in reversed(list(enumerate(self._order))):
            ranked.sort(key=lambda each, index=index: each[0][index], reverse=descending)  # type: ignore[misc]
        return ranked

    def _groups(self, rows: Iterable[Row], given: Row) -> Iterator[Row]:
        groups: dict[tuple[Term | None, ...], list[list[Any]]] = defaultdict(lambda: [[] for _ in self._aggregates])
        if self.answers_without_rows:
            groups[()] = groups[()]
        for row in rows:
            lists = groups[tuple([value_or_none(key, row) for key in self._keys])]
            for values, (_, aggregate, argument) in zip(lists, self._aggregates, strict=True):
                values.append(value_or_none(argument, row) if argument else not aggregate.distinct or _whole(row))
        for key, lists in groups.items():
            cells = [*zip(self._key_names, key, strict=True)]
            cells += [
                (name, _value(each, values)) for (name, each, _), values in zip(self._aggregates, lists, strict=True)
            ]
            if self._records:
                self._note(dict(cells), lists)
            group = {**given, **{name: value for name, value in cells if name and value is not None}}
            if self.keeps(group):
                yield from ({**group, **each} for each in self._values.compatible(group)) if self._values else [group]

    def keeps(self, group: Row) -> bool:
        return all(test(group) for test in self._having)

    def _note(self, cells: dict[str, Term | None], lists: list[list[Any]]) -> None:
        """Whether each sum had a value, and if not, what it could not add."""
        for (name, _, _), values in zip(self._aggregates, lists, strict=True):
            if (record := self._records.get(name)) and not record.has_succeeded:
                record.has_succeeded = cells[name] is not None
                record.failed_on = (
                    record.failed_on or [each for each in values if each and not numbers.is_number(each)][:1]
                )


def _implicit_samples(select: Select) -> dict[str, Aggregate]:
    """The standard reads an ungrouped variable in HAVING or ORDER BY as a sample of its values."""
    given = {each.variable.name for each in select.selected or () if isinstance(each, Bind)}
    loose = possible(select.where) - group_keys(select) - given
    nodes = (node for each in after_grouping(select) for node in outermost(each))
    return {
        node.name: Aggregate("SAMPLE", node, 0) for node in nodes if isinstance(node, Variable) and node.name in loose
    }


def _whole(row: Row) -> object:
    return frozenset(each for each in row.items() if not each[0].startswith("_:"))


def _value(aggregate: Aggregate, values: Sequence[Any]) -> Term | None:
    """`values` has None for each error."""
    name, values = aggregate.name, list(dict.fromkeys(values)) if aggregate.distinct else values
    terms = [each for each in values if each is not None]
    if name == "COUNT":
        return integer(len(terms))
    # An error sorts lowest, so it is the minimum but never the maximum.
    if name in ("MAX", "SAMPLE") or (name == "MIN" and len(terms) == len(values)):
        return (max if name == "MAX" else min)(terms, key=lambda term: (sort_key(term), str(term)), default=None)
    if len(terms) < len(values) or any(isinstance(term, BlankNode) for term in terms):
        return None
    if name == "GROUP_CONCAT":
        return Literal(aggregate.separator.join(term.value for term in terms))
    try:
        total = reduce(lambda one, other: numbers.calculate("+", one, other), terms, integer(0))
        return numbers.calculate("/", total, integer(len(terms))) if name == "AVG" and terms else total
    except NoValue:
        return None
