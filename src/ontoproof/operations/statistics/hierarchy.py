"""Terms with their parents and children. Nothing here recurses, so cycles and any depth are safe."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field

from ontoproof.base.reach import reachable
from ontoproof.rdf.terms import NamedNode

# Browsers flatten markup that is nested much deeper, so a longer line of descent goes on as a new tree.
_DEEPEST_BRANCH = 40


@dataclass
class Branch:
    term: NamedNode
    children: list["Branch"] = field(default_factory=list)
    # The term has children, which are shown at another of its places.
    continues_elsewhere: bool = False


class Hierarchy:
    def __init__(self, parents: Mapping[NamedNode, Sequence[NamedNode]]) -> None:
        """Every parent must be a key too."""
        self.parents = parents
        self.children: dict[NamedNode, list[NamedNode]] = defaultdict(list)
        for term, above in parents.items():
            for parent in above:
                self.children[parent].append(term)

    @property
    def roots(self) -> list[NamedNode]:
        return [term for term, above in self.parents.items() if not above]

    def ancestors(self, term: NamedNode) -> list[NamedNode]:
        """Nearest first."""
        return list(reachable([term], lambda each: self.parents.get(each, ())))[1:]

    def levels(self) -> dict[NamedNode, int]:
        """The length of each term's longest line of descent: 1 for a root. A cycle is not followed round."""
        levels: dict[NamedNode, int] = {}
        for start in self.parents:
            path = [] if start in levels else [(start, iter(self.parents[start]))]
            levels.setdefault(start, 0)
            while path:
                term, waiting = path[-1]
                if (parent := next((each for each in waiting if each not in levels), None)) is not None:
                    levels[parent] = 0
                    path.append((parent, iter(self.parents[parent])))
                else:
                    levels[term] = 1 + max((levels[each] for each in self.parents[term]), default=0)
                    path.pop()
        return levels

    def trees(self, order: Callable[[Iterable[NamedNode]], list[NamedNode]]) -> list[Branch]:
        """Every term under each of its parents. Its own children are listed once, at its highest place."""
        trees: list[Branch] = []
        opened: set[NamedNode] = set()
        # What the roots do not reach hangs from a cycle or lies too deep.
        levels = self.levels()
        for start in [*order(self.roots), *sorted(self.parents, key=levels.__getitem__)]:
            if start in opened:
                continue
            opened.add(start)
            trees.append(Branch(start))
            queue = [(trees[-1], 1)]
            for branch, depth in queue:
                for term in order(self.children.get(branch.term, ())):
                    branch.children.append(child := Branch(term))
                    has_children = bool(self.children.get(term))
                    if term in opened or (has_children and depth >= _DEEPEST_BRANCH):
                        child.continues_elsewhere = has_children
                    else:
                        opened.add(term)
                        queue.append((child, depth + 1))
        return trees
