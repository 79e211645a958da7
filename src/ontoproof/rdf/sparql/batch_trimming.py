"""Cutting down a query's rows while they are columns, so that fewer have to become terms."""

from collections.abc import Iterator, Mapping, Set
from itertools import chain

import numpy as np

from ontoproof.rdf.columns.arrays import (
    ROWS_AT_ONCE,
    chained,
    distinct,
    firsts,
    paired,
)
from ontoproof.rdf.sparql.batches import UNBOUND, Batch, Batches
from ontoproof.rdf.sparql.expressions import Test
from ontoproof.rdf.sparql.functions.operands import integer
from ontoproof.rdf.sparql.modifiers import Modifiers
from ontoproof.rdf.sparql.scope import is_grouped
from ontoproof.rdf.sparql.text import VOLATILE
from ontoproof.rdf.sparql.tree import Aggregate, Call, Select, Variable, walk

# More rows than this are not held for grouping.
_MOST_ROWS = 64 * ROWS_AT_ONCE


def trimmed(found: Batches, select: Select, given: Set[str], modifiers: Modifiers) -> Batches:
    """Without the variables that the modifiers do not read, and some of the rows that they would drop."""
    aggregates = modifiers.aggregates.values()
    if select.selected is None or any(each.argument is None and each.distinct for each in aggregates):
        return found
    parts = (*select.selected, *select.group_by, *select.having, *select.order_by, *filter(None, [select.values]))
    nodes = [node for part in parts for node in walk(part)]
    read = {*given, *(node.name for node in nodes if isinstance(node, Variable))}
    found = found.through(lambda batch: [batch.only(read)])
    if any(
        isinstance(node, Call) and (node.name in (*VOLATILE, "BNODE") or not isinstance(node.name, str))
        for node in nodes
    ):
        return found
    if select.distinct and not is_grouped(select):
        return found.through(lambda batch: [batch.at(batch.alike()[0])])
    keys = [each.name for each in select.group_by if isinstance(each, Variable)]
    only_counts = all(each.name == "COUNT" and isinstance(each.argument, Variable | None) for each in aggregates)
    if not (select.having and only_counts and 0 < len(keys) == len(select.group_by)):
        return found
    tested = (node for each in select.having for node in walk(each, skip=(Aggregate,)))
    names = {*given, *(node.name for node in tested if isinstance(node, Variable))}
    return Batches(
        found.numbering, _in_kept_groups(found, {*keys, *given}, modifiers.aggregates, modifiers.keeps, names)
    )


def _in_kept_groups(
    found: Batches, keys: Set[str], counts: Mapping[str, Aggregate], having: Test, read: Set[str]
) -> Iterator[Batch]:
    """Without the rows of the groups that HAVING is sure to drop. Every aggregate counts rows or a variable."""
    held, batches, numbering = list[Batch](), iter(found.batches), found.numbering
    size = 0
    for batch in batches:
        held.append(batch)
        if (size := size + batch.size) > _MOST_ROWS:
            yield from chain(held, batches)
            return
    if not size:
        return
    whole = Batch(size, {name: chained(each.columns[name] for each in held) for name in held[0].columns})
    leaders, groups = whole.only(keys).alike()
    totals = {}
    for name, aggregate in counts.items():
        members = groups
        if isinstance(aggregate.argument, Variable):
            values = whole.columns.get(aggregate.argument.name, np.full(size, UNBOUND))
            pairs = paired(groups, values)[values != UNBOUND]
            members = firsts(distinct(pairs) if aggregate.distinct else pairs)
        sizes = np.bincount(members, minlength=len(leaders))
        totals[name] = numbering.numbers(map(integer, distinct(sizes).tolist()))[distinct(sizes).searchsorted(sizes)]
    is_kept = whole.only(keys).at(leaders, **totals).judged(numbering, {*read, *totals}, having) > 0
    yield whole.at(is_kept[groups])
