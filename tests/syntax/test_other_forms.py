"""Files that look like input, in a form that is not read."""

import gzip
import io
import zipfile

import pytest

import ontoproof

POINTER = b"version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 12\n"
TURTLE = b"# Pots\n@prefix : <https://example.org/> .\n:a :p 1 .\n"


def zipped(name):
    with zipfile.ZipFile(buffer := io.BytesIO(), "w") as archive:
        archive.writestr(name, TURTLE)
    return buffer.getvalue()


UNREAD = {
    "shapes/pots.shaclc": (b"PREFIX : <a:>\nshape :S -> :Pot { :size [1..1] . }", "SHACL compact syntax"),
    "shapes/more/pots.SHEX": (b"<S> { <p> . }", "ShEx"),
    "data/old/dump.nt.gz": (gzip.compress(TURTLE, mtime=0), "packed"),
    "data/dump.ttl.tar.gz": (POINTER, "packed"),
    "data/export.zip": (zipped("inner/a.ttl"), "packed"),
    "data/large.json": (POINTER, "LFS"),
    "data/graphs.xml": (b'<?xml version="1.0"?>\n<TriX xmlns="http://www.w3.org/2004/03/trix/trix-1/"/>', "TriX"),
    "ontology/glaze.json": (b'{"graphs": [{"nodes": []}]}', "OBO Graphs"),
    "ontology/firing.rules": (b"[r: (?a :p ?b) -> (?b :q ?a)]", "rule language"),
    "ontology/kiln.ttl.txt": (TURTLE, "Turtle"),
    "ontology/kiln": (TURTLE, "Turtle"),
    "competency_queries/pots.txt": (b"PREFIX : <a:>\nSELECT * { ?s ?p ?o }", "SPARQL query"),
}
OTHERS = {
    "ontology/README.md": TURTLE,
    "ontology/README": b"Prefixes are listed below.",
    "ontology/a.ttl.bak": TURTLE,
    "ontology/a.ttl.j2": TURTLE,
    "ontology/a.ttl~": TURTLE,
    "ontology/Makefile": b"all:\n",
    "ontology/terms.txt": b"http://example.org/a\n",
    "ontology/catalog-v001.xml": b"<catalog/>",
    "ontology/config.ru": b"run App",
    "ontology/udev.rules": b'KERNEL=="x"',
    "data/photo.png": b"\x89PNG\0",
    "data/photos.zip": zipped("a.png"),
    "data/table.csv.gz": gzip.compress(b"a,b", mtime=0),
    "data/package.json": b'{"name": "x"}',
    "shapes/make.py": b"print('@prefix : <a:> .')",
}


@pytest.mark.parametrize("configured", [True, False])
def test_what_looks_like_input_is_reported_with_what_it_is_and_nothing_else_is(write, configured):
    write("ontology/a.ttl", ":a a owl:Class .")
    for name, content in ({name: content for name, (content, _) in UNREAD.items()} | OTHERS).items():
        write(name, content)
    report = ontoproof.check(write("ontoproof.toml", "") if configured else ".", only=["parse"])
    assert sorted((each.file, each.rule, each.severity) for each in report.findings) == [
        (name, "unread-file", "warning") for name in sorted(UNREAD)
    ]
    assert all(UNREAD[each.file][1] in each.message and each.file in each.help for each in report.findings)


def test_an_excluded_file_and_a_folder_with_no_role_are_not_reported(write):
    write("ontology/a.ttl", ":a a owl:Class .")
    for name in ("shapes/a.shaclc", "notes/b.shaclc"):
        write(name, b"shape :S {}")
    config = write("ontoproof.toml", '[files]\nexclude = ["shapes/a.shaclc"]')
    assert ontoproof.check(config, only=["parse"]).findings == ()


@pytest.mark.parametrize("name", ["shapes/pots.shaclc", "data/old/dump.nt.gz", "ontology/glaze.json"])
def test_such_a_file_fails_the_gate_if_it_is_named(write, name):
    content, words = UNREAD[name]
    [finding] = ontoproof.check(write(name, content), only=["parse"]).findings
    assert (finding.rule, finding.severity) == ("unread-file", "error")
    assert words in finding.message


def test_a_named_file_that_can_be_read_is_read_whatever_it_is_called(write):
    assert ontoproof.check(write("a.ttls", TURTLE), only=["parse"]).findings == ()
