import io
import random

import pytest

from ontoproof.syntax import text_lines
from ontoproof.syntax.decoding import decode


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "utf-32"])
def test_lines_are_those_of_the_whole_text_wherever_a_chunk_ends(monkeypatch, encoding):
    monkeypatch.setattr(text_lines, "CHUNK_BYTES", 5)
    chance = random.Random(0)
    for _ in range(300):
        content = "".join(chance.choices("aя😀\r\r\n\x1a\ufeff\x85", k=chance.randrange(12))).encode(encoding)
        assert list(text_lines.Lines(io.BytesIO(content), encoding)) == io.StringIO(decode(content)).readlines()


def test_utf16_needs_no_mark_once_it_is_named():
    assert list(text_lines.Lines(io.BytesIO("Шифр\n1".encode("utf-16-le")), "UTF16")) == ["Шифр\n", "1"]


def test_a_character_cut_off_at_the_end_is_not_valid():
    assert not text_lines.Lines(io.BytesIO("я".encode()[:1]), "utf-8").is_valid
