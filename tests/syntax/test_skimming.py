import pytest

from ontoproof.syntax.skimming import skim

TURTLE = '<urn:a> <urn:kept> """я\nb""" ; <urn:other> 1 .\n'


@pytest.mark.parametrize(
    "content",
    [
        TURTLE.encode(),
        TURTLE.replace("\n", "\r\n").encode("utf-8-sig"),
        TURTLE.encode("utf-16"),
        f"{TURTLE}<urn:b> <urn:kept> .\n".encode(),
    ],
)
def test_the_wanted_statements_come_out_however_the_file_is_saved(tmp_path, content):
    (path := tmp_path / "a.ttl").write_bytes(content)
    assert [value.value for _, _, value in skim(path, lambda triple: triple[1].value == "urn:kept")] == ["я\nb"]
