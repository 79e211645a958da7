"""Sets of integers, as sorted lists of closed intervals that do not touch."""

from bisect import bisect_right
from collections.abc import Iterable
from operator import itemgetter

Intervals = list[tuple[int, int]]


def merged(intervals: Iterable[tuple[int, int]]) -> Intervals:
    result: Intervals = []
    for low, high in sorted(each for each in intervals if each[0] <= each[1]):
        if result and low <= result[-1][1] + 1:
            result[-1] = result[-1][0], max(high, result[-1][1])
        else:
            result.append((low, high))
    return result


def without(kept: Intervals, removed: Intervals) -> Intervals:
    result = []
    for low, high in kept:
        for first, last in removed:
            if first <= high and low <= last:
                result.append((low, first - 1))
                low = last + 1
        result.append((low, high))
    return merged(result)


def common(one: Intervals, other: Intervals) -> Intervals:
    return without(one, without(one, other))


def holds(intervals: Intervals, number: int) -> bool:
    place = bisect_right(intervals, number, key=itemgetter(0))
    return place > 0 and number <= intervals[place - 1][1]
