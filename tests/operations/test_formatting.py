import pytest

UNTIDY = "<a:s> <a:p> 1, 2 .\n"
TIDY = "<a:s>\n    <a:p> 1 ;\n    <a:p> 2 ;\n    .\n"


def test_check_shows_the_difference_and_changes_nothing(write, cli):
    path = write("a.ttl", UNTIDY, prefixes=False)
    result = cli("fmt", "--check", "a.ttl")
    assert (result.status, path.read_text()) == (1, UNTIDY)
    assert "-<a:s> <a:p> 1, 2 .\n+<a:s>\n" in result.out
    assert "ontoproof fmt" in result.err


@pytest.mark.posix("file modes")
def test_a_formatted_file_passes_and_is_not_written_again(write, cli):
    path = write("a.ttl", UNTIDY, prefixes=False)
    path.chmod(0o640)
    assert (cli("fmt", "a.ttl").status, path.read_text(), path.stat().st_mode & 0o777) == (0, TIDY, 0o640)
    inode = path.stat().st_ino
    assert (cli("fmt", "--check", "a.ttl").status, cli("fmt", "a.ttl").status, path.stat().st_ino) == (0, 0, inode)


def test_a_broken_file_is_located_and_the_others_are_formatted(write, cli):
    broken, fine = write("a.ttl", "\n<a:s> <a:p> oops:o .", prefixes=False), write("b.ttl", UNTIDY, prefixes=False)
    result = cli("fmt", ".")
    assert (result.status, broken.read_text(), fine.read_text()) == (1, "\n<a:s> <a:p> oops:o .", TIDY)
    assert "a.ttl:2:13: " in result.err


def test_only_turtle_is_touched(write, cli):
    xml = '<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"/>'
    others = {"a.nt": "<a:s> <a:p> <a:o> .", "b.owl": xml, "c.ttl": xml, "d.trig": UNTIDY, "e.md": "Text"}
    paths = {write(name, text, prefixes=False): text for name, text in others.items()}
    turtle = write("f.owl", UNTIDY)
    result = cli("fmt", *others, "f.owl")
    assert (result.status, result.err.count("is not Turtle"), turtle.read_text()) == (0, 5, TIDY)
    assert {path: path.read_text() for path in paths} == paths
    assert cli("fmt", "b.owl").status == cli("fmt", "missing.ttl").status == 2


def test_a_project_stands_for_its_own_files(write, cli):
    write("ontoproof.toml", "version = 1")
    names = ("ontology/a.ttl", "ontology/alignments/b.ttl", "shapes/c.ttl", "data/d.ttl", "elsewhere/e.ttl")
    paths = [write(name, UNTIDY, prefixes=False) for name in names]
    assert cli("fmt").status == 0
    assert [path.read_text() for path in paths] == [TIDY] * 4 + [UNTIDY]


def test_a_project_need_not_have_turtle(write, cli):
    write("ontoproof.toml", "version = 1")
    write("ontology/a.nt", "<a:s> <a:p> <a:o> .", prefixes=False)
    assert [cli("fmt", *paths).status for paths in ([], ["."], ["ontoproof.toml"], ["ontology"])] == [0, 0, 0, 2]


def test_a_byte_order_mark_alone_is_explained(write, cli):
    write("a.ttl", TIDY.encode("utf-8-sig"))
    result = cli("fmt", "--check", "a.ttl")
    assert (result.status, result.out) == (1, "a.ttl: only the encoding or the line endings differ\n")
