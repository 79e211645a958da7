from pathlib import Path

import pytest

from tests.support import EX


def test_references_resolve_by_identifier_name_or_iri_in_any_order(books):
    found = books("shelfmark,title,part of,author\n1,Leaf,2,ANN; :bob\n2,Folder,Box,\n3,Box,,<https://example.com/x>\n")
    assert found.places() == []
    assert (found.values("1", "isPartOf"), found.values("2", "isPartOf")) == (["data/2"], ["data/3"])
    assert (found.values("1", "hasAuthor"), found.values("3", "hasAuthor")) == (
        ["ann", "bob"],
        ["https://example.com/x"],
    )


def test_a_reference_that_names_no_record_or_several_is_explained(books):
    found = books("shelfmark,title,part of,author\n1,Box,,Anne\n2,Box,,Paris\n3,Leaf,Box,data:nobody\n")
    misspelt, place, twice, dangling = found.findings()
    assert "Did you mean 'Ann'" in misspelt["help"]
    assert "Place" in place["message"]
    assert (twice["rule"], twice["row"], twice["column"]) == ("ambiguous-value", 4, "C")
    assert dangling["rule"] == "unknown-reference"


def test_records_are_made_for_new_names_on_request(books):
    found = books("shelfmark,author\n1,Cy Dee|Ann\n2,cy  dee\n", "--create", "author=Person")
    assert (found.status, found.values("Cy_Dee", "name")) == (0, ["Cy Dee"])
    assert (found.values("1", "hasAuthor"), found.values("2", "hasAuthor")) == (["ann", "data/Cy_Dee"], ["data/Cy_Dee"])
    assert "1 new record" in found.findings("info")[0]["message"]


def test_importing_again_changes_no_byte_and_the_file_is_formatted(books, cli):
    rows = ["Ф. 1/2,A,Cy\n", "50%?,B,Ann\n", "x.,C,\n"]
    found = books("shelfmark,title,author\n" + "".join(rows), "--create", "author=Person")
    first = Path("data/out.ttl").read_bytes()
    assert {each[0].value.removeprefix(f"{EX}data/") for each in found.triples} == {
        "Ф._1%2F2",
        "50%25%3F",
        "x%2E",
        "Cy",
    }
    assert books("shelfmark,title,author\n" + "".join(reversed(rows)), "--create", "author=Person").status == 0
    assert Path("data/out.ttl").read_bytes() == first
    assert cli("fmt", "--check", "data/out.ttl").status == 0


def test_only_an_id_joins_rows(books):
    assert books("shelfmark,title\n1,A\n1,B\na b,C\na_b,D\n").places() == [("bad-row", 3, "A"), ("bad-row", 5, "A")]
    assert books("id,title\nx,A\nx,B\n").values("x", "hasTitle") == ["A", "B"]


def test_a_namesake_of_an_existing_record_is_pointed_out(library, run_import):
    (warning,) = run_import("name\nAnn\n", "--class", "Person").findings("warning")
    assert "also called" in warning["message"]


def test_rows_need_a_key_and_a_known_class(library, run_import):
    found = run_import("class,shelfmark,pages\nкнига,1,1\nBok,2,1\nBook,,1\n,4,1\n")
    assert found.places() == [("bad-row", 3, "A"), ("bad-row", 4, None), ("bad-row", 5, "A")]
    assert "Did you mean 'Book'" in found.findings()[0]["help"]
    assert run_import("id,pages\nx,1\n").places() == [("bad-cell", 2, None)]


def test_no_column_of_values_is_dropped_in_silence(books):
    table = "shelfmark,Titel,,Unused\n1,A,B,\n"
    assert books(table).places() == [("unknown-column", 1, "B"), ("unknown-column", 2, "C")]
    assert books(table, "--ignore", "titel", "--ignore", "C").status == 0


def test_a_violation_is_at_its_cell_and_a_missing_value_at_the_empty_one(library, run_import, write):
    write("data/old.ttl", ":nameless a :Person .")
    found = run_import("id,class,name,pages\na,Book,,0\nb,Person,,\nc,Book,,1|2\n")
    assert found.places() == [("shape-violation", 2, "D"), ("shape-violation", 3, "C"), ("shape-violation", 4, "D")]


MAPPING = """version = 1
type = "Book"
base = "https://example.org/data/"
key = "No."
empty = ["n/a"]
[parts.note]
property = "hasNote"
type = "Note"
[columns]
Caption = ":hasTitle"
Remark = { of = "note", property = "rdfs:comment" }
Cover = { property = "bound", values = { hard = "yes" }, default = "no" }
Holds = { property = "^isPartOf", separator = "+" }
[sheets.other]
type = "Item"
"""


def test_a_mapping_says_what_headings_do_not(library, run_import, write):
    write("map.toml", MAPPING)
    table = "No.,Caption,Remark,Cover,Holds\n1,A,Torn,Hard,2+3\n2,B,n/a,,\n3,C,,,\n"
    found = run_import(table, "--mapping", "map.toml")
    assert (found.status, found.values("1/note", "comment"), found.values("2", "hasNote")) == (0, ["Torn"], [])
    assert (found.values("1", "bound"), found.values("2", "bound")) == (["true"], ["false"])
    assert found.values("3", "isPartOf") == ["data/1"]
    assert run_import(table, "--mapping", "map.toml", name="other.csv").values("1", "type") == ["Item"]


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("version = 1", "version = 2", "map.toml:1: format version 2"),
        ("version = 1", "", "version = 1"),
        (":hasTitle", "hasTitel", "map.toml:10: the ontology has no property"),
        ('of = "note"', 'of = "notes"', "map.toml:11: there is no part"),
        ("empty", "emty", "map.toml:5: unknown key"),
    ],
)
def test_a_fault_in_the_mapping_is_located(library, run_import, write, old, new, words):
    write("map.toml", MAPPING.replace(old, new))
    found = run_import("No.\n1\n", "--mapping", "map.toml")
    assert found.status == 2
    assert words in found.result.err


def test_a_misspelt_prefixed_name_is_pointed_out(books):
    assert books("shelfmark,author\n1,:anne\n").places("warning") == [("doubtful-reading", 2, "B")]
