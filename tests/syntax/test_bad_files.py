import gzip

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import ontoproof
from ontoproof.base import limits
from ontoproof.rdf.serialising import serialise
from ontoproof.syntax.reading import read_source
from ontoproof.syntax.source import Role
from ontoproof.workspace.project import load_project
from tests.support import PREFIXES, errors, same_graph, statuses
from tests.syntax.test_syntaxes import FUNCTIONAL, MANCHESTER, OWL_XML, TURTLE

RDF = '<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="a:">'
LAUGHS = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(9))


@pytest.mark.parametrize(
    ("name", "content", "line", "words"),
    [
        ("a.ttl", "\n:a :p :b\n\n# note\n:c :p :d .", 2, "not ended"),
        ("a.ttl", "\n:a :p :b", 2, "end"),
        ("a.ttl", "\n:a :p <https://example.org/a b> .", 2, "IRI"),
        ("a.ttl", "\n\n:a foaf:name 1 .", 3, "foaf:"),
        ("a.ttl", "\n:a :p :b .\n<<<<<<< HEAD\n", 3, "conflict"),
        ("a.ttl", "\n:a :p <<( :a :p :b )>> .", 2, "RDF 1.2"),
        ("a.ttl", "<a:s> <a:p> 1 .\n<a:s> <a:p> 'Певец' .".encode("cp1251"), 2, "encoding"),
        ("a.ttl", gzip.compress(b"<a:s> <a:p> 1 .", mtime=0), 1, "binary"),
        ("a.ttl", b"\0\0\0\1\0\0", 1, "binary"),
        ("a.owl", "version https://git-lfs.github.com/spec/v1\n", 1, "LFS"),
        ("a.owl", "<!DOCTYPE html>\n<html lang='en'></html>", 2, "<html>"),
        ("a.rdf", f"{RDF}\n<A>\n</B></rdf:RDF>", 3, "<A> of line 2"),
        ("a.rdf", f"{RDF}<A>\n<p rdf:parseType='collection'><A/></p></A></rdf:RDF>", 2, "parseType"),
        ("a.rdf", f"{RDF}\n<A/>", 2, "not well-formed"),
        ("a.rdf", f"{RDF}\n\n<A rdf:about='a b'/></rdf:RDF>", 3, "IRI"),
        ("a.rdf", f"<!DOCTYPE r [<!ENTITY x SYSTEM 'other.txt'>]>\n{RDF}<A><p>&x;</p></A></rdf:RDF>", 2, "outside"),
        ("a.rdf", f"<!DOCTYPE r SYSTEM 'other.dtd'>\n{RDF}<A rdf:about='&x;a'/></rdf:RDF>", 1, "outside"),
        ("a.jsonld", '{"@id": "a:s",\n"@context": "context.jsonld"}', 2, "none is fetched"),
        ("a.jsonld", '{"@id": "a:s",\n\n oops}', 3, "Unexpected"),
        ("a.ofn", "Ontology(\nSubClasOf(<a:a> <a:b>))", 2, "SubClasOf"),
        ("a.ofn", "Ontology(\nSubClassOf(<a:a>))", 2, "1 argument"),
        ("a.ofn", 'Ontology(\n\nSubClassOf(<a:a> "b"))', 3, "needs a class"),
        ("a.omn", "Ontology:\nClass: <a:a>\n  SubClasOf: <a:b>", 3, "SubClasOf:"),
        ("a.owx", "<Ontology xmlns='a:'>\n<SubClassOf>\n<Class/></SubClassOf></Ontology>", 3, "IRI attribute"),
    ],
)
def test_a_bad_file_gets_one_located_finding(write, name, content, line, words):
    report = ontoproof.check(write(name, content))
    [finding] = report.findings
    assert (finding.rule, finding.file, finding.line) == ("syntax", name, line)
    assert words in finding.message
    assert set(statuses(report).values()) == {"failed", "skipped"}


def test_every_broken_file_is_reported_in_one_run(write):
    report = ontoproof.check([write("a.ttl", ":a"), write("b.ttl", ":b :c :d ."), write("c.ttl", ":c")])
    assert [finding.file for finding in errors(report)] == ["a.ttl", "c.ttl"]


def test_an_empty_file_is_reported(write):
    assert [finding.rule for finding in ontoproof.check(write("a.ttl", b"")).findings] == ["empty-file"]


def nested(depth):
    return ":a :p " + "[ :p " * depth + "1" + " ]" * depth + " ."


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("a.ttl", nested(50_000)),
        ("a.ttl", ":a :p " + "(" * 5000 + ")" * 5000 + " ."),
        ("a.rdf", RDF + "<A><p>" * 5000),
        ("a.rdf", f'<!DOCTYPE r [<!ENTITY e0 "ha">{LAUGHS}]>{RDF}<A><p>&e9;</p></A></rdf:RDF>'),
        ("a.rdf", f'<!DOCTYPE r [<!ENTITY e "{"x" * 90_000}">]>{RDF}<A><p>{"&e;" * 5000}</p></A></rdf:RDF>'),
        ("a.jsonld", '{"a:p":' * 5000 + "1" + "}" * 5000),
        ("a.ofn", "Ontology(SubClassOf(<a:a> " + "ObjectComplementOf(" * 5000),
        ("a.omn", "Ontology: Class: <a:a> SubClassOf: " + "not " * 5000 + "<a:b>"),
    ],
    ids=lambda value: value[:12],
)
def test_input_past_a_limit_is_refused(write, name, content):
    [finding] = ontoproof.check(write(name, content)).findings
    assert (finding.rule, finding.line) == ("limit-exceeded", 1)


def test_a_file_past_the_size_limit_is_refused_unread(write):
    with write("a.ttl", "").open("wb") as file:
        file.truncate(limits.MAX_FILE_BYTES + 1)
    assert [finding.rule for finding in ontoproof.check("a.ttl").findings] == ["limit-exceeded"]


def test_long_lists_and_deep_nesting_below_the_limits_are_read_located_and_written(write):
    project = load_project([write("a.ttl", nested(limits.MAX_NESTING) + f" :b :p ( {'1 ' * 20_000} ) .")])
    assert project.locate(list(project.graph)[-1]).line == 1
    written = load_project([write("b.ttl", serialise(project.graph, "b.ttl", project.prefixes))])
    assert same_graph(written.graph, project.graph)


@pytest.mark.parametrize(
    ("name", "text"),
    [("a.ttl", PREFIXES + TURTLE), ("a.ofn", FUNCTIONAL), ("a.omn", MANCHESTER), ("a.owx", OWL_XML)],
    ids=lambda v: v[:5],
)
@settings(max_examples=300)
@given(data=st.data())
def test_damage_gives_a_located_finding_or_a_located_graph(tmp_path, name, text, data):
    content = text.encode()
    for _ in range(data.draw(st.integers(1, 3))):
        start = data.draw(st.integers(0, len(content)))
        filler = data.draw(
            st.sampled_from([b"", content[start // 2 :][:25], *(bytes([c]) for c in b"\"'<>()[]{}.,;:@^#\\ \n\0\xff")])
        )
        content = content[:start] + filler + content[start + data.draw(st.sampled_from([0, 1, 2, 9, 40, 5000])) :]
    (tmp_path / name).write_bytes(content)
    source = read_source(tmp_path / name, Role.ONTOLOGY, 0)
    assert source.triples or source.findings
    assert all(finding.line for finding in source.findings)
    assert all(source.locate(triple).line for triple in source.triples)


def test_an_empty_xml_lang_means_no_language(write):
    path = write("a.rdf", f"{RDF}<A xml:lang='en'><p xml:lang=''>x</p></A></rdf:RDF>")
    assert str(list(load_project([path]).graph)[-1][2]) == '"x"'


def test_json_ld_reports_unknown_keywords_and_malformed_languages(write):
    path = write("a.jsonld", '{"@id": "a:s", "a:q": 1,\n"@tpye": "a:C",\n"a:p": {"@value": "x", "@language": "en_US"}}')
    assert [(each.rule, each.line) for each in ontoproof.check(path, only=["parse"]).findings] == [
        ("ignored-content", 2),
        ("ignored-content", 3),
    ]


def test_files_that_look_like_input_and_have_no_role_are_reported(write):
    unread = ["competency_queries/old-name.csv", "data/dump.ttl.gz", "ontology/b.rq"]
    for name in (*unread, "competency_queries/q.rq", "competency_queries/q.csv", "ontology/a.ttl", "ontology/notes.md"):
        write(name, ":a :p 1 .")
    assert [each.file for each in ontoproof.check(write("ontoproof.toml", ""), only=["parse"]).findings] == unread


def test_parentheses_lost_in_comments_are_an_error_at_the_first_and_not_deep_nesting(write):
    axioms = "".join(f"Declaration(Class(:shop#Pot{number}))\n" for number in range(300))
    [finding] = ontoproof.check(write("a.ofn", f"Prefix(:=<a:>)\nOntology(<a:shop>\n{axioms})")).findings
    assert (finding.rule, finding.line) == ("syntax", 3)
    assert "# starts a comment" in finding.help


def test_a_missing_parenthesis_is_blamed_on_its_own_axiom(write):
    text = "Ontology(\nSubClassOf(<a:a> <a:b>)\nSubClassOf(<a:b> <a:c>\nSubClassOf(<a:c> <a:d>)\n)"
    [finding] = ontoproof.check(write("a.ofn", text)).findings
    assert (finding.line, finding.message) == (3, "the parenthesis of SubClassOf is never closed")
