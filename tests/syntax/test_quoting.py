import pytest

from ontoproof.syntax import quoting
from ontoproof.syntax.quoting import FileLines

LINES = ["first", "", "", "Запись " * 9, "x", "y" * 8, "last"]


@pytest.mark.parametrize("block", [7, 16, 1000])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_each_line_is_found_whatever_the_blocks(tmp_path, monkeypatch, block, end, encoding):
    monkeypatch.setattr(quoting, "BLOCK", block)
    (path := tmp_path / "a.ttl").write_bytes(end.join(LINES).encode(encoding))
    lines, order = FileLines(path), [5, 1, 9, 7, 2, 8, 4, 3, 6]
    assert [lines.line(number) for number in order] == [[*LINES, "", ""][number - 1] for number in order]


@pytest.mark.parametrize("content", [None, b"", b"caf\xe9\n", b"PK\0\0\0\n"])
def test_a_file_that_is_no_text_has_no_lines(tmp_path, content):
    if content is not None:
        (tmp_path / "a.ttl").write_bytes(content)
    assert FileLines(tmp_path / "a.ttl").line(1) == ""
