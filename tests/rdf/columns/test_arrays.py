"""Each routine on columns against Python's own sets and lists, on dense, sparse, sorted and shuffled numbers."""

import random
from collections import Counter

import numpy as np
import pytest

from ontoproof.checks.reasoning.partition import Partition
from ontoproof.rdf.columns import arrays
from ontoproof.rdf.columns.arrays import column


@pytest.fixture(params=[(0, 1), (7, 5), (900, 40), (900, 5000), (900, 2**31 - 1)], ids=str)
def draw(request, monkeypatch):
    monkeypatch.setattr(arrays, "ROWS_AT_ONCE", 100)
    (size, top), chance = request.param, random.Random(1)
    pool = [chance.randrange(top) for _ in range(size)]

    def numbers():
        drawn = chance.choices(pool, k=size) if pool else []
        return sorted(drawn) if chance.random() < 0.3 else drawn

    return numbers


def test_sets(draw):
    for _ in range(8):
        one, other = draw(), draw()
        members = arrays.distinct(column(other))
        assert members.tolist() == sorted(set(other))
        assert arrays.among(column(one), members).tolist() == [each in set(other) for each in one]
        assert arrays.union([arrays.distinct(column(one)), members]).tolist() == sorted({*one, *other})


@pytest.mark.parametrize("width", [1, 2, 4])
def test_groups_are_numbered_in_order_of_appearance(draw, width):
    for _ in range(4):
        columns = [[each - 1 for each in draw()] for _ in range(width)]
        rows, numbers = list(zip(*columns, strict=True)), {}
        expected = [numbers.setdefault(row, len(numbers)) for row in rows]
        leaders, found = arrays.grouped(*map(column, columns))
        assert found.tolist() == expected
        assert leaders.tolist() == [expected.index(number) for number in numbers.values()]


def test_a_join_gives_each_match_once_and_in_order(draw):
    for _ in range(4):
        values, keys = draw()[:150], draw()
        found = [
            pair
            for batch in arrays.joined(column(values), arrays.indexed(column(keys)))
            for pair in zip(*batch, strict=True)
        ]
        assert found == [
            (place, row) for place, value in enumerate(values) for row, key in enumerate(keys) if key == value
        ]


def test_pairs_with_fellows(draw):
    pairs = sorted(set(zip(draw(), draw(), strict=True)))
    times = Counter(first for first, _ in pairs)
    expected = arrays.pairs_of(pair for pair in pairs if times[pair[0]] > 1)
    assert arrays.with_fellows(arrays.pairs_of(pairs)).tolist() == expected.tolist()


def test_a_growing_set_gives_what_is_new(draw):
    growing, known = arrays.Growing(), set()
    for size in (1, 300, 2, 2, 5, 40, 1, 900):
        more = draw()[:size]
        assert growing.add(column(more)).tolist() == sorted(set(more) - known)
        known.update(more)
        assert growing.has(column(asked := draw())).tolist() == [each in known for each in asked]
    assert growing.whole().tolist() == sorted(known)


@pytest.mark.parametrize("seed", range(5))
def test_a_forest_of_any_depth_needs_three_groups_and_none_links_to_itself(seed):
    chance = random.Random(seed)
    names = chance.sample(range(2000), 2000)
    links = [(names[each], names[max(0, each - chance.randint(1, 4))]) for each in range(1, 2000) if each % 97]
    starts, ends = np.array([link[:: chance.choice([1, -1])] for link in links]).T
    partition = Partition(2000)
    partition.split_along(starts, ends)
    between = set(zip(partition.group_of[starts], partition.group_of[ends], strict=True))
    assert len(between) == 3
    assert not any(pair[::-1] in between for pair in between)


def test_marks_part_exactly_those_that_differ_in_few_rounds(monkeypatch):
    chance, rounds = random.Random(3), []
    marks = [set(chance.sample(range(6), chance.randint(1, 6))) for _ in range(300)]
    marks += [set(range(5000)), set(range(5000)), set(range(4999)), set(range(1, 5001))]
    members, values = np.array([(member, mark) for member, each in enumerate(marks) for mark in each]).T
    partition, move = Partition(len(marks)), Partition._move
    monkeypatch.setattr(Partition, "_move", lambda *arguments: rounds.append(move(*arguments)))
    partition.split_by(values, members)
    kinds = list(map(frozenset, marks))
    assert len(set(zip(partition.group_of, kinds, strict=True))) == len(set(kinds)) == len(partition)
    assert len(rounds) < 20
