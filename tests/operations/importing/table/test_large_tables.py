import errno
import os
import random
import tracemalloc
from pathlib import Path

import pytest

from ontoproof.base import scratch
from ontoproof.operations.importing.table import violations
from ontoproof.operations.importing.table.sheets import Sheet
from ontoproof.operations.importing.table.statements import Statements
from ontoproof.rdf.prefixes import Prefixes
from ontoproof.rdf.tag_case import TagCase
from ontoproof.rdf.terms import BlankNode, Literal, NamedNode
from ontoproof.rdf.turtle_writer import write_turtle
from ontoproof.rdf.vocab import OWL, RDF, XSD
from ontoproof.syntax import text_lines
from tests.support import EX


@pytest.fixture
def little_room(monkeypatch):
    """Makes a small table go the way of a large one."""

    def shrink():
        monkeypatch.setattr(scratch, "BATCH", 10)
        monkeypatch.setattr(scratch, "RECENT", 20)
        monkeypatch.setattr(text_lines, "CHUNK_BYTES", 1000)
        monkeypatch.setattr(violations, "MANY", 0)

    return shrink


def catalogue(rows):
    """Each book is part of a later one, and the last of one that is not there."""
    lines = (f"b{n},Book {n} {'.' * 200},b{n + 1},Writer {n // 2},{n + 1}\n" for n in range(rows))
    return "shelfmark,title,part of,author,pages\n" + "".join(lines)


def test_a_table_on_disk_gives_the_same_file_and_findings(books, little_room):
    table = catalogue(60) + 'b3,Again,,,\nb70,"Open,,,\nb71,Empty,Book 5,,0\n'
    in_memory, written = books(table, "--create=author=Person"), Path("data/out.ttl").read_bytes()
    little_room()
    on_disk = books(table, "--create=author=Person")
    assert (on_disk.result.json, Path("data/out.ttl").read_bytes()) == (in_memory.result.json, written)
    assert on_disk.values("b3", "isPartOf") == ["data/b4"]
    assert on_disk.places() == [
        ("unknown-reference", 61, "C"),
        ("bad-row", 62, "A"),
        ("bad-row", 63, None),
        ("unknown-reference", 64, "C"),
        ("shape-violation", 64, "E"),
    ]


@pytest.mark.parametrize("large", [["tables"], ["project"], ["tables", "project"]])
def test_a_violation_is_found_at_its_cell_among_columns(books, workbook, write, monkeypatch, large):
    write("data/earlier.ttl", "<https://example.org/data/2> :pages 5 .")
    if "tables" in large:
        monkeypatch.setattr(violations, "MANY", 0)
    if "project" in large:
        monkeypatch.setattr("ontoproof.workspace.large_files.LARGE_PROJECT", 0)
        monkeypatch.setattr("ontoproof.workspace.large_files.LARGE_FILE", 0)
    found = books(workbook(One=[["id", "pages"], ["_:a", 0]], Two=[["id", "pages"], ["1", "1|1"], ["2", 6]]))
    assert [(each["sheet"], each["row"], each["column"]) for each in found.findings()] == [
        ("One", 2, "B"),
        ("Two", 3, "B"),
    ]


def test_memory_does_not_grow_with_the_rows_or_with_the_old_output(library, little_room, write, cli, monkeypatch):
    # The names kept for suggestions are bounded too, but by more than a test can afford.
    monkeypatch.setattr("ontoproof.operations.importing.table.register._NAMES_SEARCHED", 0)
    little_room()

    def peak(rows):
        write("a.csv", catalogue(rows))
        tracemalloc.start()
        try:
            options = "--class=Book", "--create=author=Person", "--ontology=ontology", "--skip-shapes", "--force"
            assert f"from {rows:,} rows" in cli("import", "table", "a.csv", "-o", "ontology/out.ttl", *options).err
            return tracemalloc.get_traced_memory()[1]
        finally:
            tracemalloc.stop()

    peak(10)
    smaller = peak(1200)
    assert peak(2400) - smaller < 1200 * 200


def test_skipped_shapes_are_told_of(books):
    found = books("shelfmark,pages\n1,0\n", "--skip-shapes")
    assert [each["message"] for each in found.result.json["findings"]] == ["no record was checked against the shapes"]
    assert (found.status, found.values("1", "pages")) == (0, ["0"])


def test_a_full_disk_leaves_the_old_output(books, little_room, monkeypatch):
    def refuse():
        raise OSError(errno.ENOSPC, "No space left on device")

    books(catalogue(1), "--ignore=author")
    before = Path("data/out.ttl").read_bytes()
    little_room()
    monkeypatch.setattr(scratch.tempfile, "TemporaryFile", refuse)
    found = books(catalogue(30))
    assert (found.status, "No space left on device; set TMPDIR" in found.result.err) == (2, True)
    assert [path.read_bytes() for path in Path("data").iterdir()] == [before]


@pytest.mark.skipif(not Path("/dev/fd").is_dir(), reason="pipes have no names here")
def test_a_table_may_come_through_a_pipe(library, cli):
    reading, writing = os.pipe()
    os.write(writing, b"class,shelfmark\nBook,1\n")
    os.close(writing)
    assert "2 triples from 1 row" in cli("import", "table", f"/dev/fd/{reading}", "-o", "out.ttl").err
    os.close(reading)


@pytest.mark.parametrize("seed", range(40))
def test_the_sorted_file_is_that_of_the_writer_that_holds_everything(seed):
    chance, sheets = random.Random(seed), [Sheet("a"), Sheet("b")]
    nodes = [*(NamedNode(EX + name) for name in ("a", "a-b", "a/b", "a!", "я", "😀")), *map(BlankNode, "pqrstu")]
    texts = ["a", 'a "b"', "a\\", "\n\t\x7f\uffff", "<a>", "@a"]
    statements, stated, typed = Statements(scratch.Database()), {}, []
    for row in range(chance.randrange(1, 40)):
        text, tag, sheet = chance.choice(texts), chance.choice(["en", "EN", "ru"]), chance.choice(sheets)
        literals = Literal(text), Literal(text, language=tag), Literal("01", datatype=XSD.integer)
        value = chance.choice([*literals * 2, chance.choice(nodes), OWL.Ontology, RDF.nil])
        triple = chance.choice(nodes), chance.choice([RDF.type, RDF.first, RDF.rest, *nodes[:2]]), value
        statements.add(triple, sheet, row, None, tag)
        stated.setdefault(sheet, []).append(triple)
        typed += [(tag, value, triple[:2])] if value == literals[1] else []
    triples = [triple for each in stated.values() for triple in each]
    pieces, count = statements.as_turtle(Prefixes([{"": EX}], TagCase(statements.typed_tags)))
    assert b"".join(pieces).decode() == write_turtle(triples, Prefixes([{"": EX}], TagCase(lambda: typed)))
    assert count == len(set(triples))
