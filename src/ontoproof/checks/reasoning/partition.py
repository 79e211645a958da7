"""Individuals, by their numbers, in groups that are only ever split."""

import numpy as np

from ontoproof.rdf.columns.arrays import Column, begins_run, distinct, firsts, grouped, paired, seconds


class Partition:
    def __init__(self, size: int) -> None:
        # Group 0 holds the numbers that are no individuals.
        self.group_of: Column = np.zeros(size, np.int64)
        self._last = 0

    def split(self, members: Column) -> None:
        """Parts these individuals from the others of their groups."""
        self._move(members, grouped(self.group_of[members])[1])

    def split_by(self, marks: Column, members: Column) -> None:
        """Two individuals stay together only if they have the same marks."""
        pairs = distinct(paired(members, marks))
        while len(pairs):
            # Each mark is paired with its member's next, so the rounds are few even if one member has very many.
            is_first, rows = begins_run(firsts(pairs)), np.arange(len(pairs))
            is_alone = is_first & np.roll(is_first, -1)
            members, marks = firsts(pairs), seconds(pairs)
            self._move(members[is_alone], grouped(self.group_of[members[is_alone]], marks[is_alone])[1])
            following = np.where(np.roll(is_first, -1), -1, np.roll(marks, -1))
            is_kept = ~is_alone & ((rows - np.maximum.accumulate(rows * is_first)) % 2 == 0)
            pairs = paired(members[is_kept], grouped(marks[is_kept], following[is_kept])[1])

    def isolate(self, members: Column) -> None:
        self._move(members, np.arange(len(members)))

    def _move(self, members: Column, groups: Column) -> None:
        self.group_of[members] = groups + self._last + 1
        self._last += int(groups.max(initial=0)) + 1

    def split_along(self, starts: Column, ends: Column) -> None:
        """Makes sure that the links join no group to itself, and no two groups both ways, unless individuals are.

        Numbering the steps along the links modulo 3 does that for chains and trees of any depth.
        """
        members = distinct(np.concatenate((starts, ends)))
        starts, ends = members.searchsorted(starts), members.searchsorted(ends)
        levels = _levels(len(members), starts, ends) % 3
        self.split_by(levels, members)
        out_of_step = (levels[starts] + 1) % 3 != levels[ends]
        self.isolate(members[np.concatenate((starts[out_of_step], ends[out_of_step]))])

    def __len__(self) -> int:
        return len(distinct(self.group_of))


def _levels(size: int, starts: Column, ends: Column) -> Column:
    """From 0 in each connected part, and one higher at a link's end than at its start, unless a cycle forbids it."""
    roots, levels = np.arange(size), np.zeros(size, np.int64)
    while (apart := roots[starts] != roots[ends]).any():
        # Each tree hangs itself from a neighbour with a lower root. Then every path to a root is cut to one step.
        starts, ends = starts[apart], ends[apart]
        higher, lower = np.maximum(roots[starts], roots[ends]), np.minimum(roots[starts], roots[ends])
        gaps = (levels[starts] + 1 - levels[ends]) * np.where(higher == roots[ends], 1, -1)
        order = paired(higher, lower).argsort()
        chosen = order[begins_run(higher[order])]
        roots[higher[chosen]], levels[higher[chosen]] = lower[chosen], gaps[chosen]
        while (roots[roots] != roots).any():
            roots, levels = roots[roots], levels + levels[roots]
    lowest = np.zeros(size, np.int64)
    np.minimum.at(lowest, roots, levels)
    return levels - lowest[roots]
