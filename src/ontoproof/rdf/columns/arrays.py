"""Sets, pairs and joins over columns of numbers. NumPy's own set routines are several times slower than a sort."""

from collections.abc import Iterable, Iterator
from functools import reduce
from itertools import pairwise
from typing import Literal

import numpy as np
from numpy.typing import NDArray

Column = NDArray[np.int64]
Mask = NDArray[np.bool_]

NONE: Column = np.zeros(0, np.int64)
# A join gives about this many rows at a time, so that memory does not depend on how wide it is.
ROWS_AT_ONCE = 1 << 17
_SHIFT = 32
_FEW = 200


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


def _is_dense(values: Column) -> bool:
    """Whether an array with a place for every number up to the greatest is cheaper than a sort."""
    return len(values) > _FEW and values.min() >= 0 and bool(values.max() < 32 * len(values))


def _sort_kind(values: Column) -> Literal["stable", "quicksort"]:
    """The stable sort merges runs, and so is by far the quicker on data that is mostly in order, as files often are."""
    return (
        "stable" if len(values) <= _FEW or 8 * np.count_nonzero(values[1:] < values[:-1]) < len(values) else "quicksort"
    )


def distinct(values: Column) -> Column:
    """In rising order, which is how a set is held."""
    if len(values) < 2:
        return values
    if _is_dense(values):
        marked = np.zeros(values.max() + 1, bool)
        marked[values] = True
        return np.flatnonzero(marked)
    ordered = np.sort(values, kind=_sort_kind(values))
    return ordered[begins_run(ordered)]


def union(sets: Iterable[Column]) -> Column:
    filled = [each for each in sets if len(each)]
    return distinct(chained(filled)) if filled[1:] else chained(filled)


def among(values: Column, members: Column) -> Mask:
    """For each value, whether the set has it."""
    if not len(members) or not len(values):
        return np.zeros(len(values), bool)
    # Marking the members is quicker than searching for each value, unless the values are few.
    if len(values) > _FEW and 20 * len(values) > len(members) + members[-1] // 50:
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
    keys, rows = reduce(_together, columns), np.arange(len(columns[0]))
    # For each row, the first that is like it.
    if _is_dense(keys) and keys.max() < 8 * len(keys):
        first = np.full(keys.max() + 1, len(keys))
        np.minimum.at(first, keys, rows)
        leaders = first[keys]
    else:
        order, leaders = keys.argsort(kind="stable"), np.empty_like(rows)
        begins = begins_run(keys[order])
        leaders[order] = order[begins][begins.cumsum() - 1]
    is_leader = leaders == rows
    return np.flatnonzero(is_leader), (is_leader.cumsum() - 1)[leaders]


def _together(first: Column, second: Column) -> Column:
    """One number for each pair, as small as can be had cheaply."""
    if not len(first):
        return first
    first, second = (_narrowed(each - each.min()) for each in (first, second))
    return first.astype(np.int64) * (int(second.max()) + 1) + second


def _narrowed(values: Column) -> Column:
    if _is_dense(values):
        present, places = distinct(values), np.zeros(values.max() + 1, np.int64)
        places[present] = np.arange(len(present))
        return places.take(values)
    return values if values.max() < 1 << 31 else grouped(values)[1]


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
    if _sort_kind(values) == "stable":
        return np.sort(paired(values, np.arange(len(values))), kind="stable")
    # NumPy sorts 16 bits by counting.
    rows = values.astype(np.uint16).argsort(kind="stable")
    if values.max() >> 16:
        rows = rows[(values[rows] >> 16).astype(np.uint16).argsort(kind="stable")]
    return paired(values[rows], rows)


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
            self.runs = [np.sort(chained(self.runs), kind="stable")]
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
