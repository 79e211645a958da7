import pytest

PLAIN = "Шифр,Заглавие,Pages\n007,Певец,12\n008,Обмен,3\n"


@pytest.mark.parametrize(
    "content",
    [
        PLAIN.encode("utf-8-sig"),
        PLAIN.replace(",", "\t").encode("utf-16"),
        PLAIN.replace(",", ";").replace("\n", "\r\n").encode("cp1251"),
        PLAIN.replace("\n", "\r"),
        "sep=;\n" + PLAIN.replace(",", ";"),
        "Опись, том 1\n\n" + PLAIN.replace("\n", "\n,,\n"),
        PLAIN.replace("Шифр,Заглавие,Pages", " ШИФР ,has_title,\u00a0pages:"),
        PLAIN.replace("Певец", ' "Певец" '),
        PLAIN.replace("007", '"=""007"""'),
        PLAIN.replace("008", "Шифр,Заглавие,Pages\n008"),
    ],
)
def test_a_table_reads_the_same_however_it_was_saved(books, content):
    expected = books(PLAIN)
    assert expected.values("007", "shelfmark") == ["007"]
    assert expected.values("007", "hasTitle") == ["Певец"]
    found = books(content)
    assert (found.status, found.triples) == (0, expected.triples)


def test_a_code_page_that_the_headings_do_not_show_is_asked_for(books):
    content = "shelfmark,title\n1,Café\n".encode("cp1252")
    refused = books(content)
    (finding,) = refused.findings()
    assert (refused.status, refused.triples) == (1, [])
    assert '"Cafй" in windows-1251 and "Café" in windows-1252' in finding["message"]
    assert "--encoding" in finding["help"]
    assert books(content, "--encoding", "windows-1252").values("1", "hasTitle") == ["Café"]


def test_unicode_is_not_garbled_by_an_encoding_meant_for_another_file(books):
    assert books(PLAIN, "--encoding", "windows-1251").values("007", "hasTitle") == ["Певец"]


def test_broken_rows_are_placed_and_the_others_come_in(books):
    found = books('shelfmark,title,pages\n1,"Two\nlines",1\n2,"Open,2\n3,One, two,3\n4,"Fine",x\n')
    assert found.places() == [("bad-row", 3, None), ("bad-row", 4, None), ("bad-cell", 5, "C")]
    assert found.status == 1
    assert found.values("1", "hasTitle") == ["Two\nlines"]
    assert found.values("4", "hasTitle") == ["Fine"]


def test_quotes_may_be_plain_text_in_tsv(books):
    assert books('shelfmark\ttitle\n1\t"A", part 1\n', name="table.tsv").values("1", "hasTitle") == ['"A", part 1']


def test_the_guard_against_formulas_is_taken_off(books):
    assert books("shelfmark,title\n1,'=A1\n2,'Tis\n").triples == books("shelfmark,title\n1,=A1\n2,'Tis\n").triples


def test_what_a_spreadsheet_has_damaged_is_refused(books):
    found = books("shelfmark,title\n1.23E+11,A\n2,#N/A\n3,Caf\ufffd\n")
    assert found.places() == [("bad-row", 2, "A"), ("bad-cell", 3, "B"), ("bad-cell", 4, "B")]


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"", "empty"),
        (b"\x00\x01\x02\xff" * 9, "not text"),
        (b"\xd0\xcf\x11\xe0abc", "XLS"),
        (b"PK\x03\x04abc", "not a readable XLSX"),
        (b"one,two\n1,2\n", "no header"),
        (b"pages\n1\n", "tells one record from another"),
    ],
)
def test_an_unreadable_file_is_named_with_its_reason(books, content, words):
    found = books(content)
    assert (found.status, found.triples) == (1, [])
    assert words in found.findings()[0]["message"]


def test_a_stray_byte_spoils_only_its_cell(books):
    found = books(PLAIN.encode() + b"009,Caf\xe9,1\n010,A\0,1\n", "--encoding", "windows-1252")
    assert found.places() == [("bad-cell", 4, "B"), ("bad-cell", 5, "B")]
    assert found.values("007", "hasTitle") == ["Певец"]


def test_utf_16_with_no_mark_is_not_taken_for_utf_8(books):
    content = PLAIN.encode("utf-16-le")
    assert "--encoding utf-16-le" in books(content).findings()[0]["help"]
    assert books(content, "--encoding", "utf-16-le").values("007", "hasTitle") == ["Певец"]


def test_a_total_is_not_a_record(books):
    found = books(PLAIN + "Итого:,,15\n")
    assert (found.result.json["rows"], found.places("warning")) == (2, [("doubtful-reading", 4, None)])
