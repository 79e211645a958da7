"""Whether one node lies below another, without climbing a deep hierarchy link by link."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence

from ontoproof.base.reach import reachable
from ontoproof.rdf.terms import Term


class Ancestry:
    """Numbers a spanning tree, within which a comparison answers; only the links outside it are followed."""

    def __init__(self, parents: Mapping[Term, Sequence[Term]]) -> None:
        self._parents = parents
        self._children: dict[Term, list[Term]] = defaultdict(list)
        for child, above in parents.items():
            for parent in above:
                self._children[parent].append(child)
        # A node's descendants in the tree have the numbers from its own up to its end.
        self._number: dict[Term, int] = {}
        self._end: dict[Term, int] = {}
        # The nearest node, at or above each one in the tree, that has a parent outside the tree.
        self._fork: dict[Term, Term | None] = {}
        # Roots first; what is left lies on or below a cycle.
        for start in sorted(self._children, key=lambda node: bool(parents.get(node))):
            self._number_tree(start)

    def is_below(self, lower: Term, upper: Term) -> bool:
        if lower not in self._number or upper not in self._number:
            return lower == upper
        span = range(self._number[upper], self._end[upper])
        return self._number[lower] in span or any(
            self._number[each] in span for each in reachable([lower], self._exits)
        )

    def _exits(self, node: Term) -> Iterable[Term]:
        fork = self._fork[node]
        return () if fork is None else self._parents[fork]

    def _number_tree(self, root: Term) -> None:
        stack: list[tuple[Term, Term | None, bool]] = [(root, None, False)]
        while stack:
            node, parent, is_leaving = stack.pop()
            if is_leaving:
                self._end[node] = len(self._number)
            elif node not in self._number:
                self._number[node] = len(self._number)
                is_fork = any(each != parent for each in self._parents.get(node, ()))
                self._fork[node] = node if is_fork else None if parent is None else self._fork[parent]
                stack.append((node, parent, True))
                stack += ((child, node, False) for child in self._children.get(node, ()))
