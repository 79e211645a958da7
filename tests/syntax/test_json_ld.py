"""JSON-LD: contexts in other files, and the lines of triples."""

import json

import pytest
import rdflib

import ontoproof
from ontoproof.base import files, limits
from ontoproof.syntax.reading import read_source
from ontoproof.syntax.source import Role, spell_statement
from ontoproof.workspace.parsed_files import ParsedFiles

REMOTE = "https://example.org/contexts/orchard"


def put(write, name, content):
    return write(name, json.dumps(content, indent=1))


def read(path, copies=None):
    return read_source(path, Role.DATA, 0, (copies or {}).get)


def said(source):
    assert source.findings == []
    return sorted(map(spell_statement, source.triples))


def test_a_context_is_passed_over_and_read_for_the_file_that_names_it(write):
    put(write, "context.jsonld", {"@context": {"Apple": "https://example.org/orchard#Apple"}})
    put(write, "example.jsonld", {"@context": "context.jsonld", "@id": "https://example.org/a1", "@type": "Apple"})
    report = ontoproof.check(".", only=["parse"])
    assert (report.findings, report.stages[0].detail) == ((), "2 files, 1 triple")


@pytest.mark.parametrize(
    "context",
    [
        "c/outer.jsonld",
        ["c/inner.jsonld", {"size": "a:own"}],
        [{"size": "a:own"}, None, "c/inner.jsonld"],
        {"@version": 1.1, "@import": "c/inner.jsonld", "size": "a:own"},
        {"@version": 1.1, "part": {"@id": "a:part", "@context": "c/inner.jsonld"}, "size": "a:own"},
        {"@version": 1.1, "Tree": {"@id": "a:Tree", "@context": "c/inner.jsonld"}},
    ],
    ids=["nested", "array", "reset", "import", "property-scoped", "type-scoped"],
)
@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_contexts_in_other_files_mean_what_they_mean_to_rdflib(write, context):
    put(write, "c/inner.jsonld", {"@context": {"size": "a:size", "part": "a:part", "Tree": "a:Tree"}})
    put(write, "c/outer.jsonld", {"@context": ["inner.jsonld", {"size": "a:outer"}]})
    node = {"@id": "a:s", "@type": "Tree", "size": "1", "part": {"@id": "a:o", "size": "2"}}
    path = put(write, "a.jsonld", {"@context": context} | node)
    expected = {" ".join(term.n3() for term in triple) for triple in rdflib.Graph().parse(path)}
    assert len(expected) >= 3
    assert set(map(spell_statement, read(path).triples)) == expected


def test_a_node_with_several_types_has_all_their_contexts_in_the_order_of_their_names(write):
    context = {
        "A": {"@id": "a:A", "@context": {"p": "a:p", "both": "a:ofA"}},
        "B": {"@id": "a:B", "@context": {"q": "a:q", "both": "a:ofB"}},
    }
    node = {"@id": "a:s", "@type": ["B", "A"], "p": "1", "q": "2", "both": "3"}
    source = read(put(write, "a.jsonld", node | {"@context": context}))
    assert source.findings == []
    placed = {
        (triple[1].value.rpartition("#")[2], triple[2].value): source.locate(triple).line for triple in source.triples
    }
    assert placed == {("type", "a:B"): 4, ("type", "a:A"): 5, ("a:p", "1"): 7, ("a:q", "2"): 8, ("a:ofB", "3"): 9}


def test_an_included_context_cannot_set_the_base_and_may_scope_a_term_to_itself(write):
    put(write, "c.jsonld", {"@context": {"@base": "http://b/", "p": {"@id": "a:p", "@context": "c.jsonld"}}})
    path = put(write, "a.jsonld", {"@context": [{"@base": "http://a/"}, "c.jsonld"], "@id": "s", "p": {"p": "x"}})
    assert said(read(path)) == ["<http://a/s> <a:p> []", '[] <a:p> "x"']


def test_a_remote_context_is_read_from_its_copy_and_names_others_by_its_own_address(write):
    copies = {
        REMOTE: put(write, "one", {"@context": "pears"}),
        "https://example.org/contexts/pears": put(write, "two", {"@context": {"p": "a:p"}}),
    }
    source = read(put(write, "a.jsonld", {"@context": REMOTE, "@id": "a:s", "p": "x"}), copies)
    assert (said(source), source.contexts) == (['<a:s> <a:p> "x"'], copies)


def test_a_remote_context_with_no_copy_is_one_unresolved_import_that_can_be_accepted(write, cli):
    write("ontology/a.ttl", "<https://example.org/> a owl:Ontology .")
    write("ontoproof.toml", "")
    for name in "ab":
        put(write, f"data/{name}.jsonld", {"@id": "a:s", "@context": [{"p": "a:p"}, REMOTE], "p": 1})
    report = ontoproof.check(only=["parse", "imports"])
    [finding] = report.findings
    assert (finding.rule, finding.subject, finding.file, finding.line) == (
        "unresolved-import",
        REMOTE,
        "data/a.jsonld",
        7,
    )
    assert "ontoproof imports pin" in finding.help
    assert f"imports add FILE --as {REMOTE}" in finding.help
    cli("check", "--write-baseline")
    accepted = ontoproof.check(only=["lint"])
    assert accepted.passed
    assert {f"data/{name}.jsonld" for name in "ab"} == set(accepted.stages[2].unseen)
    for command in (("merge", "--output", "out.ttl"), ("stats",), ("build",), ("release", "1.0.0")):
        assert cli(*command).status == 1


def test_examples_that_lack_their_context_fail_with_one_finding(write):
    write("ontology/a.ttl", "<https://example.org/> a owl:Ontology .")
    write("ontoproof.toml", '[files]\nexamples = ["examples"]')
    for name in "ab":
        put(write, f"examples/{name}.jsonld", {"@context": REMOTE, "@id": "a:s", "p": 1})
    report = ontoproof.check(only=["parse", "imports"])
    assert [(each.rule, each.stage, each.subject) for each in report.findings] == [
        ("unresolved-import", "imports", REMOTE)
    ]


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ('{"@context": "c.jsonld"}', "includes itself"),
        ('{"p": "a:p"}', "no @context"),
        ("{\n oops", "not JSON"),
        ('{"@context": {"p": 5}}', "definition"),
        ('{"@context": "gone.jsonld"}', "gone.jsonld"),
    ],
)
def test_a_context_that_cannot_be_used_is_an_error_where_it_is_named(write, content, words):
    write("c.jsonld", content)
    source = read(put(write, "a.jsonld", {"@id": "a:s", "@context": "c.jsonld", "a:p": 1}))
    [finding] = source.findings
    assert (finding.rule, finding.line, source.is_whole, source.triples) == ("syntax", 3, False, [])
    assert words in finding.message


def test_contexts_that_multiply_are_refused(write, monkeypatch):
    monkeypatch.setattr(limits, "MAX_CONTEXT_GROWTH", 100_000)
    for number in range(30):
        put(write, f"{number}.jsonld", {"@context": [f"{number + 1}.jsonld"] * 2 if number < 29 else {}})
    [finding] = read(put(write, "a.jsonld", {"@context": "0.jsonld", "a:p": 1})).findings
    assert finding.rule == "limit-exceeded"


def test_a_changed_or_unsaved_context_is_seen(write):
    context = put(write, "c.jsonld", {"@context": {"p": "a:saved"}})
    path = put(write, "a.jsonld", {"@context": "c.jsonld", "@id": "a:s", "p": "x"})
    parsed = ParsedFiles()
    before = parsed.read(path, Role.DATA, 0)
    with files.overlaid({context: '{"@context": {"p": "a:unsaved"}}'}):
        after = ParsedFiles(parsed).read(path, Role.DATA, 0)
    assert (said(before), said(after)) == (['<a:s> <a:saved> "x"'], ['<a:s> <a:unsaved> "x"'])
    assert before.digest != after.digest


@pytest.mark.parametrize(("rest", "severity"), [({}, "warning"), ({"a:p": 1}, "error")])
def test_every_faulty_term_of_a_context_is_named_at_its_line(write, rest, severity):
    terms = {f"Xsd:t{number}": f"http://example.org/t{number}" for number in range(6)}
    findings = read(put(write, "c.jsonld", {"@context": terms} | rest)).findings
    assert [(each.severity, each.line) for each in findings] == [(severity, line) for line in range(3, 9)]
    assert all(f'"{term}"' in each.message for term, each in zip(terms, findings, strict=True))


def test_an_ignored_key_is_marked_and_not_a_key_that_ends_like_it(write):
    text = """{"@context": {"shop": "https://example.org/shop#"}, "@graph": [
        {"@id": "shop:saw", "shop:colour": "colour", "@type": "colour"},
        {"@id": "shop:axe", "colour": "blue"},
        {"@id": "shop:adze", "shop:maker": {"@id": "shop:a b"}}]}"""
    assert [(each.line, each.column) for each in read(write("a.jsonld", text)).findings] == [(3, 29), (4, 52)]


# Each value ends with the number of its line.
PLACED = """{"a:p": [1,
  "v2", {"@language": "en",
    "@value": "v3"}],
  "a:blank": {"a:p": 4, "a:deeper": {
    "a:p": 5,
    "kind": ["a:C6",
      "a:C7"]}, "a:q": 7},
  "labels": {"en": "v8",
    "fr": ["v9"]},
  "byId": {"a:n10": {
    "a:p": 11}},
  "byIndex": {"x": {"a:p": 12,
    "id": "a:n13"}},
  "list": [14,
    15], "@reverse": {
    "a:r": {"id": "a:n16", "a:p": 16}},
  "nest": {"a:nested": 17},
  "json": {"@context": "not-a-context", "n": 18},
  "@graph": [{"a:p": {"@value": "19", "kind": "a:number"}, "link":
    "a:n20"}], "@included": [{"a:p": 20}],
  "kind": "a:C21", "id": "a:s",
  "@context": {"@version": 1.1, "id": "@id", "kind": "@type", "nest": "@nest", "link": {"@id": "a:l", "@type": "@id"},
    "labels": {"@id": "a:p", "@container": "@language"}, "byId": {"@id": "a:p", "@container": "@id"},
    "byIndex": {"@id": "a:p", "@container": "@index"}, "list": {"@id": "a:list", "@container": "@list"},
    "json": {"@id": "a:p", "@type": "@json"}}}
"""


def test_every_triple_has_the_line_of_its_value(write):
    source = read(write("a.jsonld", PLACED))
    assert source.findings == []
    assert all(source.locate(triple).line for triple in source.triples)
    numbered = {triple: triple[2].value.rstrip("}").split(":")[-1].lstrip("vCn") for triple in source.triples}
    placed = [(int(text), source.locate(triple).line) for triple, text in numbered.items() if text.isdigit()]
    assert {number for number, _ in placed} == set(range(1, 22))
    assert all(number == line for number, line in placed)
    assert source.locate(source.triples[0], "subject").line == 21
