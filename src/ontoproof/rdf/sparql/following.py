"""Following a path from many nodes at once, on columns. Each node that it leads to comes once for each start."""

from functools import reduce
from itertools import count
from typing import cast

from ontoproof.rdf.columns import arrays
from ontoproof.rdf.columns.arrays import Column, Growing, distinct, firsts, paired, seconds
from ontoproof.rdf.graph import Graph
from ontoproof.rdf.sparql.paths import CompoundPath, Path, single_step

# A step costs as much as following a few hundred links singly, so a deep walk from few starts is slow on columns.
_MOST_STEPS = 200


class TooFar(Exception):
    """The path leads to more pairs than the caller wants to hold, or takes very many steps."""


def follow(graph: Graph, path: Path, starts: Column, most: int | None = None) -> Column:
    """From a set of nodes to the set of the pairs of a start and an end. The path has no negated set.

    Only a caller that gives `most` can get TooFar.
    """
    if step := single_step(path):
        return graph.table(step[0]).starting_with(starts, 2 * step[1]) if len(starts) else starts
    operator, parts = cast("CompoundPath", path).operator, cast("CompoundPath", path).parts

    def onwards(pairs: Column, part: Path, found: Growing | None = None) -> Column:
        """Those that `found` lacks, which it then has."""
        found, origins, ends, new = Growing() if found is None else found, firsts(pairs), seconds(pairs), []
        for places, further in arrays.joined(ends, follow(graph, part, distinct(ends), most)):
            new.append(found.add(paired(origins[places], further)))
            if most and len(found) > most:
                raise TooFar
        return arrays.union(new)

    if operator == "|":
        return arrays.union(follow(graph, part, starts, most) for part in parts)
    nearest = follow(graph, parts[0], starts, most)
    if operator == "/":
        return reduce(onwards, parts[1:], nearest)
    reached, steps = Growing(nearest), count()
    while operator != "?" and len(nearest):
        if most and next(steps) > _MOST_STEPS + len(starts):
            raise TooFar
        nearest = onwards(nearest, parts[0], reached)
    if operator != "+":
        reached.add(paired(starts, starts))
    return reached.whole()
