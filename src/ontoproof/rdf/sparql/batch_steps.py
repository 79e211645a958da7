"""The steps of a query that have a form for columns. It is used on large graphs, and gives the same rows.

An expression is still evaluated on terms, but only once for each distinct choice of its variables' values.
"""

from collections.abc import Iterator, Sequence, Set

import numpy as np

from ontoproof.rdf.columns.arrays import (
    ROWS_AT_ONCE,
    Column,
    Mask,
    among,
    distinct,
    grouped,
    joined,
    paired,
    rows_by_group,
)
from ontoproof.rdf.columns.numbering import Numbering
from ontoproof.rdf.graph import Graph
from ontoproof.rdf.sparql.batches import PLACE, UNBOUND, Batch, Batches, BatchStep
from ontoproof.rdf.sparql.expressions import Evaluator, Test, value_or_none
from ontoproof.rdf.sparql.following import TooFar, follow
from ontoproof.rdf.sparql.matching import Step
from ontoproof.rdf.sparql.paths import CompoundPath, Path, inverse
from ontoproof.rdf.sparql.reach import operators_in
from ontoproof.rdf.sparql.tree import Pattern, Row, Slot, Variable
from ontoproof.rdf.sparql.walking import empty_routes, walker
from ontoproof.rdf.terms import NamedNode

# A path is followed from all of a batch at once while it has no more ends than this for each start.
_MOST_ENDS = 64
# An EXISTS with more matches than this for each row is quicker row by row, where it stops at the first.
_MOST_MATCHES = 32


def either(by_row: Step, by_batch: BatchStep | None) -> Step:
    return lambda rows: rows.through(by_batch) if by_batch and isinstance(rows, Batches) else by_row(rows)


def matching(graph: Graph, pattern: Pattern, bound: Set[str], fixed: Set[str]) -> BatchStep | None:
    """As `matcher` of single rows."""
    verb, slots = pattern.verb, (pattern.subject, pattern.value)
    known = [not isinstance(slot, Variable) or slot.name in bound for slot in slots]
    names = [slot.name if isinstance(slot, Variable) else "" for slot in slots]

    def values(batch: Batch, slot: Slot) -> Column:
        if isinstance(slot, Variable):
            return batch.columns[slot.name]
        return np.full(batch.size, graph.numbering.number(slot))

    if isinstance(verb, NamedNode):
        if all(known):
            return lambda batch: [
                batch.at(among(paired(*(values(batch, s) for s in slots)), graph.table(verb).pairs()))
            ]
        if not any(known):
            return lambda batch: _each_with_each(batch, graph.table(verb).columns[::2], names)
        start = known.index(True)
        return lambda batch: (
            batch.at(places, **{names[1 - start]: graph.table(verb).columns[2 - 2 * start][rows]})
            for places, rows in joined(values(batch, slots[start]), graph.table(verb).by(2 * start))
        )
    if not isinstance(verb, CompoundPath) or verb.operator not in "*+?" or "!" in operators_in(verb) or not any(known):
        return None
    # From a term, the walk is the same for every row.
    start = int(not known[0] or (known[1] and not names[1] and bool(names[0])))
    from_term, to_term = (not name or name in fixed for name in names)
    needs_a_node = empty_routes(verb, from_term=from_term, to_term=to_term, in_graph=False) != empty_routes(verb)

    def along(batch: Batch) -> Iterator[Batch]:
        if needs_a_node:
            batch = batch.at(among(values(batch, slots[start]), graph.whole_table.nodes.numbers))
        for rows, pairs in _walked(graph, inverse(verb) if start else verb, values(batch, slots[start])):
            origins = values(part := batch.at(rows), slots[start])
            if all(known):
                yield part.at(among(paired(origins, values(part, slots[1 - start])), pairs))
            else:
                yield from (part.at(places, **{names[1 - start]: ends}) for places, ends in joined(origins, pairs))

    return along


def _each_with_each(batch: Batch, ends: Sequence[Column], names: Sequence[str]) -> Iterator[Batch]:
    found = Batch(len(ends[0]), dict(zip(names, ends, strict=True)))
    found = found.at(ends[0] == ends[1]) if names[0] == names[1] else found
    for start in range(0, total := batch.size * found.size, ROWS_AT_ONCE):
        places, rows = np.divmod(np.arange(start, min(start + ROWS_AT_ONCE, total)), found.size)
        yield batch.at(places, **found.at(rows).columns)


def _walked(graph: Graph, path: Path, starts: Column) -> Iterator[tuple[Column, Column]]:
    """The rows in parts, each with the pairs of its starts and their ends."""
    origins, numbering = distinct(starts), graph.numbering
    try:
        yield np.arange(len(starts)), follow(graph, path, origins, _MOST_ENDS * len(origins) + len(graph))
    except TooFar:
        # One start at a time, so that a LIMIT or an EXISTS can stop early.
        walk = walker(graph, path)
        for rows in rows_by_group(grouped(starts)[1]):
            origin = int(starts[rows[0]])
            yield rows, paired(origin, distinct(numbering.numbers(walk(numbering.term(origin)))))


def filtering(numbering: Numbering, test: Test, names: Set[str]) -> BatchStep:
    return lambda batch: [batch.at(batch.judged(numbering, names, test) > 0)]


def binding(numbering: Numbering, name: str, evaluator: Evaluator, names: Set[str]) -> BatchStep:
    def number(row: Row) -> int:
        return UNBOUND if (value := value_or_none(evaluator, row)) is None else numbering.number(value)

    return lambda batch: [Batch(batch.size, {**batch.columns, name: batch.judged(numbering, names, number)})]


def existing(numbering: Numbering, step: Step, names: Set[str], *, wanted: bool) -> BatchStep:
    """A filter that is an EXISTS or, unless `wanted`, a NOT EXISTS."""

    def has_match(batch: Batch) -> Mask:
        numbered = Batch(batch.size, {**batch.only(names).columns, PLACE: np.arange(batch.size)})
        found, is_met = step(Batches(numbering, [numbered])), np.zeros(batch.size, bool)
        if isinstance(found, Batches):
            left = _MOST_MATCHES * batch.size
            for each in found.batches:
                is_met[each.columns[PLACE]] = True
                if (left := left - each.size) < 0:
                    break
            else:
                return is_met
        rest = batch.at(~is_met)
        is_met[~is_met] = rest.judged(numbering, names, lambda row: next(iter(step((row,))), None) is not None)
        return is_met

    return lambda batch: [batch.at(has_match(batch) == wanted)]
