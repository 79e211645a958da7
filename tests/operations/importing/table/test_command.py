import subprocess
import sys
from pathlib import Path

import pytest
from openpyxl import load_workbook

from ontoproof.operations.importing.table.importing import Options, import_tables
from ontoproof.workspace.project import load_project

TABLE = "class,shelfmark,pages\nBook,1,2\n"


def test_an_output_is_replaced_only_on_request_and_never_the_ontology(library, write, cli):
    write("a.csv", TABLE)
    assert cli("import", "table", "a.csv", "-o", "out.ttl").status == 0
    again = cli("import", "table", "a.csv", "-o", "out.ttl")
    assert (again.status, "--force" in again.err) == (2, True)
    for own in ("ontology/library.ttl", "shapes/library.ttl"):
        assert cli("import", "table", "a.csv", "-o", own, "--force").status == 2


def test_one_bad_file_does_not_stop_the_others(library, write, cli):
    write("bad.csv", b"\0\1\2")
    write("a.csv", TABLE + "".join(f"Book,n{number},x\n" for number in range(8)))
    result = cli("import", "table", "bad.csv", "a.csv", "-o", "out.ttl")
    assert result.status == 1
    assert "bad.csv: error[unreadable-table]" in result.err
    assert 'a.csv, row 3, column C (pages): error[bad-cell]: "x" is not an xsd:integer' in result.err
    assert "a.csv, column C (pages): 3 more of error[bad-cell]" in result.err
    assert "data:1\n" in Path("out.ttl").read_text()


def test_loose_files_serve_as_the_ontology(write, run_import):
    write("o.ttl", ":Cat a rdfs:Class .")
    table = "class,label\nCat,Tom\n"
    assert "--ontology" in run_import(table).result.err
    assert "--base" in run_import(table, "--ontology", "o.ttl").result.err
    found = run_import(table, "--ontology", "o.ttl", "--base", "https://example.org/data/")
    assert found.values("Tom", "label") == ["Tom"]


@pytest.mark.parametrize(
    "option", ["--class=Bok", "--language=русский", "--encoding=hex", "--base=a b", "--create=x", "--mapping=none"]
)
def test_a_bad_option_is_a_usage_error(library, run_import, option):
    found = run_import(TABLE, option)
    assert (found.status, "internal error" in found.result.err) == (2, False)


def test_the_template_of_a_class_is_read_back(library, cli, run_import):
    assert cli("import", "table", "--template", "книга", "--language", "ru", "-o", "t.xlsx").status == 0
    book = load_workbook("t.xlsx")
    headings = [cell.value for cell in book["Book"][1]]
    assert headings == ["id", "class", "шифр", "имеет заглавие", "pages", "year", "имеет автора"]
    assert book["Book"].column_dimensions["C"].number_format == "@"
    book["Book"].append([None, "Book", "01", "A", "2", "1968", "Ann"])
    found = run_import(book)
    assert (found.status, len(found.triples)) == (0, 6)


def test_a_heading_cannot_become_a_formula(write, cli):
    write("m.toml", 'version = 1\n[columns]\n"=A1" = "x"\n')
    for name in ("t.csv", "t.xlsx"):
        cli("import", "table", "--template", "m.toml", "-o", name)
    assert Path("t.csv").read_text("utf-8-sig") == "'=A1\n"
    assert load_workbook("t.xlsx").active["A1"].data_type == "s"


def test_progress_counts_rows(library, write):
    path = write("a.csv", TABLE + "".join(f"Item,n{number},1\n" for number in range(2000)))
    shown = []
    import_tables([path], load_project(), Options(), shown.append)
    assert "Converting a.csv, row 2,000 of 2,001" in shown


def test_help_loads_no_engine():
    code = "import sys, ontoproof.cli.import_table; print({'openpyxl', 'pyoxigraph'} & set(sys.modules))"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout == "set()\n"
