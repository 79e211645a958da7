"""Sets, pairs and joins over columns of numbers. NumPy's own set routines are several times slower than a sort."""

from collections.abc import Iterable, Iterator
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

Column = NDArray[np.int64]
Mask = NDArray[np.bool_]

NONE: Column = np.zeros(0, np.int64)
# A join gives about this many rows at a time, so that memory does not depend on how wide it is.
ROWS_AT_ONCE = 1 << 17
_SHIFT = 32


def column(numbers: Iterable[int]) -> Column:
    return np.fromiter(numbers, np.int64)


def chained(columns: Iterable[Column]) -> Column:
    filled = [each for each in columns if len(each)]
    return np.concatenate(filled) if filled[1:] else filled[0] if filled else NONE


def paired(first: Column | int, second: Column | int) -> Column:
    """Two numbers as one, which sorts by the first and then by the second."""
    return np.left_shift(first, _SHIFT, dtype=np.int64) | second


def pairs_of(numbers: Iterable[tuple[int, int]]) -> Column:
    return column(first << _SHIFT | second for first, second in numbers)


def firsts(pairs: Column) -> Column:
    return pairs >> _SHIFT


def seconds(pairs: Column) -> Column:
    # The mask does not fit the 32 bits in which a file keeps its numbers.
    return pairs & np.int64((1 << _SHIFT) - 1)


def swapped(pairs: Column) -> Column:
    return paired(seconds(pairs), firsts(pairs))


def begins_run(values: Column) -> Mask:
    found = np.ones(len(values), bool)
    np.not_equal(values[1:], values[:-1], out=found[1:])
    return found


def distinct(values: Column) -> Column:
    """In rising order, which is how a set is held."""
    if len(values) < 2:
        return values
    ordered = np.sort(values)
    return ordered[begins_run(ordered)]


def union(sets: Iterable[Column]) -> Column:
    filled = [each for each in sets if len(each)]
    return distinct(chained(filled)) if filled[1:] else chained(filled)


def among(values: Column, members: Column) -> Mask:
    """For each value, whether the set has it."""
    if not len(members) or not len(values):
        return np.zeros(len(values), bool)
    # Marking the members is quicker than searching for each value, unless the values are few.
    if len(values) > 100 and 20 * len(values) > len(members) + members[-1] // 50:
        marked = np.zeros(members[-1] + 2, bool)
        marked[members] = True
        return marked.take(values, mode="clip")
    return members.take(members.searchsorted(values), mode="clip") == values  # type: ignore[no-any-return]


def within(values: Column, members: Column) -> Column:
    return values[among(values, members)]


def without(values: Column, members: Column) -> Column:
    return values[~among(values, members)] if len(members) else values


def counted(values: Column) -> tuple[Column, Column]:
    """The distinct values of a sorted column, and how often each occurs."""
    starts = np.flatnonzero(begins_run(values))
    return values[starts], np.diff(starts, append=len(values))


def with_fellows(pairs: Column) -> Column:
    """Of a set of pairs, those that begin like another."""
    begins = begins_run(firsts(pairs))
    return pairs[~(begins & np.roll(begins, -1))]


def grouped(*columns: Column) -> tuple[Column, Column]:
    """Numbers the distinct rows in order of appearance. Gives the first row with each number, and each row's number."""
    keys, *others = columns
    for other in others[:-1]:
        keys = grouped(keys, other)[1]
    keys = paired(keys, seconds(others[-1])) if others else keys
    order = keys.argsort(kind="stable") if others else seconds(np.sort(paired(keys, np.arange(len(keys)))))
    begins = begins_run(keys[order])
    leaders, is_leader, numbers = order[begins], np.zeros(len(keys), bool), np.empty(len(keys), np.int64)
    is_leader[leaders] = True
    numbers[order] = (is_leader.cumsum() - 1)[leaders][begins.cumsum() - 1]
    return np.flatnonzero(is_leader), numbers


def first_rows(first: Column, second: Column) -> Column:
    """The rows that do not repeat an earlier one."""
    pairs = paired(first, second)
    return np.arange(len(pairs)) if len(distinct(pairs)) == len(pairs) else grouped(first, second)[0]


def rows_by_group(numbers: Column) -> list[Column]:
    """For each number that `grouped` gave, its rows."""
    rows, ends = seconds(indexed(numbers)), np.bincount(numbers).cumsum().tolist()
    return [rows[start:end] for start, end in pairwise([0, *ends])]


def indexed(values: Column) -> Column:
    """The set of the pairs of a value and its row."""
    pairs = paired(values, np.arange(len(values)))
    pairs.sort()
    return pairs


def joined(values: Column, pairs: Column) -> Iterator[tuple[Column, Column]]:
    """For each value, every pair of the set that begins with it. Gives the value's place and the pair's second."""
    lowest = paired(values, 0)
    starts = pairs.searchsorted(lowest)
    counts = pairs.searchsorted(lowest + (1 << _SHIFT)) - starts
    ends, done, first = counts.cumsum(), 0, 0
    shifts = starts - ends + counts
    while len(ends) and done < ends[-1]:
        last = max(int(ends.searchsorted(done + ROWS_AT_ONCE, "right")), first + 1)
        places = np.arange(first, last).repeat(counts[first:last])
        yield places, seconds(pairs[np.arange(done, done + len(places)) + shifts[places]])
        done, first = done + len(places), last


def starting_with(members: Column, pairs: Column) -> Column:
    """The pairs of one set that begin with a member of another."""
    if 8 * len(members) > len(pairs):
        return pairs[among(firsts(pairs), members)]
    return chained(paired(members[places], ends) for places, ends in joined(members, pairs))


class Growing:
    """A set that only grows. It is held in runs that halve in size, so a small addition never copies the whole."""

    def __init__(self, members: Column = NONE) -> None:
        self.runs = [members] if len(members) else []

    def __len__(self) -> int:
        return sum(map(len, self.runs))

    def whole(self) -> Column:
        if self.runs[1:]:
            self.runs = [np.sort(chained(self.runs))]
        return chained(self.runs)

    def has(self, values: Column) -> Mask:
        found = np.zeros(len(values), bool)
        for run in self.runs:
            found |= among(values, run)
        return found

    def lacking(self, values: Column) -> Column:
        """The set of those values that are not members."""
        values = distinct(values)
        for run in self.runs:
            values = without(values, run)
        return values

    def add(self, values: Column) -> Column:
        """Gives those that are new."""
        if len(new := self.lacking(values)):
            runs, run = list(self.runs), new
            while runs and len(runs[-1]) <= 2 * len(run):
                run = np.concatenate((runs.pop(), run))
                run.sort(kind="stable")
            self.runs = [*runs, run]
        return new
