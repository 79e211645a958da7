"""Rows of a query as columns of numbers. A step that has no form for columns iterates them as ordinary rows."""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from typing import NamedTuple

import numpy as np

from ontoproof.rdf.columns.arrays import ROWS_AT_ONCE, Column, Mask, column, grouped
from ontoproof.rdf.columns.nodes import Nodes
from ontoproof.rdf.columns.numbering import Numbering
from ontoproof.rdf.sparql.tree import Row
from ontoproof.rdf.terms import Term

# Only a BIND leaves this in a column.
UNBOUND = -1
# The name of a column that holds no terms, but each row's place in an earlier batch.
PLACE = "#"
_DECODED_AT_ONCE = 4096


class Batch(NamedTuple):
    size: int
    columns: Mapping[str, Column]

    def at(self, rows: Column | Mask, **more: Column) -> "Batch":
        kept = np.flatnonzero(rows) if rows.dtype == bool else rows
        return Batch(len(kept), {**{name: values[kept] for name, values in self.columns.items()}, **more})

    def only(self, names: Collection[str]) -> "Batch":
        return Batch(self.size, {name: values for name, values in self.columns.items() if name in names})

    def alike(self) -> tuple[Column, Column]:
        """The first row of each distinct kind, and the kind of each row."""
        return grouped(*self.columns.values() or [np.zeros(self.size, np.int64)])

    def judged(self, numbering: Numbering, names: Collection[str], judge: Callable[[Row], int]) -> Column:
        """What `judge` gives for each row. It reads only these variables, and sees rows that are alike once."""
        leaders, kinds = (read := self.only(names)).alike()
        return column(map(judge, read.at(leaders).rows(numbering)))[kinds]

    def rows(self, numbering: Numbering) -> Iterator[Row]:
        for start in range(0, self.size, _DECODED_AT_ONCE):
            rows: list[dict[str, Term]] = [{} for _ in range(min(_DECODED_AT_ONCE, self.size - start))]
            for name, values in self.only(self.columns.keys() - {PLACE}).columns.items():
                is_bound = (values := values[start : start + _DECODED_AT_ONCE]) != UNBOUND
                holders = rows if is_bound.all() else map(rows.__getitem__, np.flatnonzero(is_bound).tolist())
                for row, term in zip(holders, numbering.terms(values[is_bound]), strict=True):
                    row[name] = term
            yield from rows


BatchStep = Callable[[Batch], Iterable[Batch]]


class Batches(Iterable[Row]):
    def __init__(self, numbering: Numbering, batches: Iterable[Batch]) -> None:
        self.numbering, self.batches = numbering, batches

    @classmethod
    def of(cls, numbering: Numbering, bindings: Row, name: str = "", nodes: Iterable[Term] = ()) -> "Batches":
        """One row, or one for each node as the value of a variable."""
        given = Batch(1, {name: numbering.numbers([term]) for name, term in bindings.items()})
        if not name:
            return cls(numbering, [given])
        numbers = (
            nodes.numbers if isinstance(nodes, Nodes) and nodes.numbering is numbering else numbering.numbers(nodes)
        )
        parts = np.split(numbers, range(ROWS_AT_ONCE, len(numbers), ROWS_AT_ONCE))
        return cls(numbering, (given.at(0 * part, **{name: part}) for part in parts))

    def __iter__(self) -> Iterator[Row]:
        return (row for batch in self.batches for row in batch.rows(self.numbering))

    def through(self, step: BatchStep) -> "Batches":
        return Batches(self.numbering, (found for batch in self.batches if batch.size for found in step(batch)))
