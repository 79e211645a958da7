"""Individuals in groups that are only ever split."""

from collections import defaultdict
from collections.abc import Hashable, Iterable
from itertools import count

from ontoproof.rdf.terms import Term


class Partition:
    def __init__(self) -> None:
        self.group_of: dict[Term, int] = {}
        self._numbers = count(1)

    def split(self, members: Iterable[Term]) -> None:
        """Parts these individuals from the others of their groups."""
        group_of, moved = self.group_of, dict[int, int]()
        for member in members:
            old = group_of.get(member, 0)
            if old not in moved:
                moved[old] = new = next(self._numbers)
                moved[new] = new
            group_of[member] = moved[old]

    def split_by(self, marks: Iterable[tuple[Hashable, Term]]) -> None:
        marked: dict[Hashable, list[Term]] = defaultdict(list)
        for mark, member in marks:
            marked[mark].append(member)
        for members in marked.values():
            self.split(members)

    def isolate(self, members: Iterable[Term]) -> None:
        for member in members:
            self.group_of[member] = next(self._numbers)

    def split_along(self, links: Iterable[tuple[Term, Term]]) -> None:
        """Makes sure that the links join no group to itself, and no two groups both ways, unless individuals are.

        Numbering the steps along the links modulo 3 does that for chains and trees of any depth.
        """
        steps: dict[Term, list[tuple[Term, int]]] = defaultdict(list)
        for start, end in links:
            steps[start].append((end, 1))
            steps[end].append((start, -1))
        level: dict[Term, int] = {}
        out_of_step = []
        for first in steps:
            if first not in level:
                level[first], component = 0, [first]
                for member in component:
                    for other, step in steps[member]:
                        if other not in level:
                            level[other] = level[member] + step
                            component.append(other)
                        elif (level[other] - level[member] - step) % 3:
                            out_of_step.append(member)
                lowest = min(map(level.__getitem__, component))
                level.update({member: (level[member] - lowest) % 3 for member in component})
        self.split_by((number, member) for member, number in level.items())
        self.isolate(out_of_step)

    def __len__(self) -> int:
        return len(set(self.group_of.values()))
