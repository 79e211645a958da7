import datetime
import io
import zipfile

from ontoproof.operations.importing.table import workbook as reader


def rewritten(book, old, new):
    book.save(saved := io.BytesIO())
    with zipfile.ZipFile(saved) as source, zipfile.ZipFile(changed := io.BytesIO(), "w") as target:
        for name in source.namelist():
            content = source.read(name)
            target.writestr(name, content.replace(old, new) if "worksheets/" in name else content)
    return changed.getvalue()


def test_typed_cells_are_read_as_the_sheet_shows_them(books, workbook):
    day = datetime.datetime(1968, 6, 1)
    book = workbook(S=[["shelfmark", "printed", "price", "bound", "year"], [12, day.date(), 1.234, True, day]])
    book["S"]["A2"].number_format, book["S"]["E2"].number_format = "000-00", "yyyy"
    found = books(book)
    values = [found.values("000-12", name) for name in ("printed", "price", "bound", "year")]
    assert (values, found.result.json["findings"]) == ([["1968-06-01"], ["1.234"], ["true"], ["1968"]], [])


def test_cells_without_a_usable_value_are_placed(books, workbook):
    rows = [["shelfmark", "title"], ["a", "=A1"], ["b", "#REF!"], [datetime.date(2024, 1, 2), "C"], [10**17, "D"]]
    found = books(workbook(Letters=rows))
    assert found.places() == [("bad-cell", 2, "B"), ("bad-cell", 3, "B"), ("bad-row", 4, "A"), ("bad-row", 5, "A")]
    assert {each["sheet"] for each in found.findings()} == {"Letters"}


def test_a_formula_gives_its_saved_result(books, workbook):
    book = workbook(S=[["shelfmark", "pages"], ["a", "=1+2"]])
    assert books(rewritten(book, b"<v />", b"<v>3</v>"), name="t.xlsx").values("a", "pages") == ["3"]


def test_a_shelfmark_stored_as_a_number_may_have_lost_zeros(books, workbook):
    found = books(workbook(S=[["shelfmark", "pages"], ["011", 1], [12, 2], [13, 3]]))
    assert found.places("warning") == [("doubtful-reading", 3, "A")]


def test_merged_cells_hold_for_each_row_and_are_reported(books, workbook):
    book = workbook(S=[["Inventory"], ["shelfmark", "author"], ["a", "Ann"], ["b"]])
    book["S"].merge_cells("A1:B1")
    book["S"].merge_cells("B3:B4")
    found = books(book)
    assert (found.values("b", "hasAuthor"), found.places("warning")) == (["ann"], [("doubtful-reading", 3, "B")])


def test_sheets_refer_to_each_other_and_their_names_give_classes(library, run_import, workbook):
    book = workbook(Book=[["shelfmark", "author"], ["a", "Cy"]], Person=[["name"], ["Cy"]], Old=[["x"]], Empty=[])
    book["Old"].sheet_state = "hidden"
    found = run_import(book)
    assert (found.status, found.values("a", "hasAuthor"), found.values("Cy", "type")) == (0, ["data/Cy"], ["Person"])
    assert [each["sheet"] for each in found.findings("warning")] == ["Old"]
    assert run_import(book, "--sheet", "person").values("a", "type") == []
    assert "Typo" in run_import(book, "--sheet", "Person", "--sheet", "Typo").findings()[0]["message"]


def test_a_workbook_may_unpack_only_so_far(books, workbook, monkeypatch):
    monkeypatch.setattr(reader, "MAX_UNPACKED_BYTES", 1000)
    assert "limit" in books(workbook(S=[["shelfmark"], ["a"]])).findings()[0]["message"]


def test_xml_entities_are_refused(books, workbook):
    content = rewritten(workbook(S=[["shelfmark"], ["a"]]), b"<worksheet", b'<!DOCTYPE w [<!ENTITY e "x">]><worksheet')
    assert books(content, name="t.xlsx").places() == [("unreadable-table", None, None)]


def test_a_sheet_of_instructions_only_warns_but_a_table_that_is_left_out_fails(books, workbook):
    table = [["shelfmark"], ["a"]]
    found = books(workbook(Help=[["Fill in the next sheet"]], S=table))
    assert (found.status, [each["sheet"] for each in found.findings("warning")]) == (0, ["Help"])
    assert books(workbook(Loans=[["who", "when"]], S=table)).status == 1
