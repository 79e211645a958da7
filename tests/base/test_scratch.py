import random

import pytest

from ontoproof.base import scratch


@pytest.fixture(autouse=True)
def _little_room(monkeypatch):
    monkeypatch.setattr(scratch, "BATCH", 3)
    monkeypatch.setattr(scratch, "RECENT", 4)


@pytest.mark.parametrize("length", [0, 3, 4, 20])
def test_a_spill_can_be_read_twice_at_once_and_then_grow(length):
    spill = scratch.Spill(range(length))
    assert list(zip(spill, spill, strict=True)) == [(number, number) for number in range(length)]
    next(iter(spill), None)
    for number in range(length, length + 7):
        spill.append(number)
    assert (len(spill), list(spill)) == (length + 7, list(range(length + 7)))


def test_an_index_answers_as_a_dictionary_does():
    chance, index, expected = random.Random(0), scratch.Index(scratch.Database()), {}
    keys = ["", "1", "01", "1.0", "a", "A", "a\0b", "я", *map(str, range(10, 30))]
    for _ in range(400):
        key, member, asked = chance.choice(keys), chance.randrange(6), chance.choice(keys)
        index.add(key, member)
        expected.setdefault(key, {})[member] = None
        assert list(index[asked]) == list(expected.get(asked, ()))


def test_a_full_database_names_the_remedy():
    database = scratch.Database()
    table = database.new_table("(content)")
    database.run("PRAGMA max_page_count = 4")
    with pytest.raises(scratch.NoRoom, match="disk is full; set TMPDIR"):
        database.insert(table, [(bytes(100_000),)])
