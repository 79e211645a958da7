"""Which files, terms and headers are judged."""

import pytest

from tests.support import EX

HEADER = '; dcterms:title "T" ; dcterms:description "D" ; dcterms:license <https://example.com/l> ; owl:versionInfo "1"'


def subjects(findings):
    return sorted(finding.subject for finding in findings)


def test_data_and_shapes_get_no_advice_about_ontologies(lint, write):
    write("shapes.ttl", ":shapes a owl:Ontology . :S a sh:NodeShape ; sh:targetClass :Person .")
    assert lint(':data a owl:Ontology . :x a :Person ; rdfs:label " x", "y" ; :knows :y .') == []


@pytest.mark.parametrize(
    ("header", "own"),
    [
        ("urn:webprotege:ontology:1", "http://webprotege.stanford.edu/R8x"),
        ("http://purl.obolibrary.org/obo/abc.owl", "http://purl.obolibrary.org/obo/ABC_0000001"),
        ("https://example.com/o/module", "https://example.com/o#A"),
        ("http://example.com/o", "https://example.com/o/A"),
    ],
)
def test_labels_are_asked_only_of_the_namespace_that_the_header_points_to(lint, header, own):
    borrowed = "".join(f"<http://purl.obolibrary.org/obo/BFO_000000{n}> a owl:Class . " for n in range(3))
    turtle = f"<{header}> a owl:Ontology . <{own}> a owl:Class . skos:Concept a owl:Class . {borrowed}"
    assert subjects(lint(turtle, "missing-label")) == [own]


def test_configured_namespaces_overrule_the_guess(lint, write):
    write("ontoproof.toml", 'version = 1\n[ontology]\nnamespaces = ["https://example.com/"]')
    turtle = ":A a owl:Class . :B a owl:Class . <https://example.com/deep#C> a owl:Class ."
    assert subjects(lint(turtle, "missing-label")) == ["https://example.com/deep#C"]


def test_each_configured_language_is_asked_for(lint, write):
    write("ontoproof.toml", 'version = 1\n[ontology]\nlanguages = ["en", "ru"]')
    findings = lint(':A a owl:Class ; rdfs:label "a"@en-GB ; rdfs:comment "Это а."@ru .', "missing-translation")
    assert [finding.message for finding in findings] == [":A has no label in 'ru'", ":A has no definition in 'en'"]


def test_a_language_that_few_terms_have_is_not_asked_of_the_rest(lint):
    turtle = ':A a owl:Class ; rdfs:label "a"@en, "а"@ru . :B a owl:Class ; rdfs:label "b"@en .'
    assert lint(turtle, "missing-translation") == []


def test_only_the_importing_root_is_asked_for_metadata(lint, write):
    write("module.ttl", ":module a owl:Ontology . :A a owl:Class .")
    write("data.ttl", ":data a owl:Ontology ; owl:imports :root . :x a :A .")
    assert subjects(lint(":root a owl:Ontology ; owl:imports :module .", "missing-license")) == [EX + "root"]
    assert lint(f":root a owl:Ontology ; owl:imports :module {HEADER} .", "missing-license") == []


def test_modules_that_import_each_other_are_asked_once(lint, write):
    write("other.ttl", ":other a owl:Ontology ; owl:imports :one .")
    assert len(lint(":one a owl:Ontology ; owl:imports :other .", "missing-license")) == 1


def test_faults_in_an_import_are_not_reported(lint, write):
    write("ontoproof.toml", "version = 1")
    write(
        "ontology/imports/theirs.ttl",
        "@prefix t: <https://example.com/t#> . <https://example.com/t> a owl:Ontology . t:A a owl:Class ; "
        'rdfs:subClassOf t:A ; skos:prelabel "x"^^xsd:int . t:p rdfs:domain t:A, t:B .',
    )
    write("ontology/ours.ttl", f":o a owl:Ontology ; owl:imports <https://example.com/t> {HEADER} .")
    assert [finding.rule for finding in lint()] == ["incomplete-metadata"]


def test_a_hierarchy_may_be_very_deep(lint):
    chain = "".join(f":C{n} rdfs:subClassOf :C{n + 1} .\n" for n in range(50_000))
    assert lint(chain + ":p rdfs:domain :C0, :C50000 .") == []
    (cycle,) = lint(chain + ":C50000 rdfs:subClassOf :C0 .")
    assert cycle.message == ":C0 lies below itself, by way of :C1 and 49,999 others"


def test_separate_cycles_are_separate_findings(lint):
    turtle = ":A rdfs:subClassOf :B .\n:B rdfs:subClassOf :A, :C .\n:C rdfs:subClassOf :D .\n:D rdfs:subClassOf :C ."
    found = {finding.subject: [each.line for each in finding.related] for finding in lint(turtle, "hierarchy-cycle")}
    assert found == {EX + "A": [2], EX + "C": [4]}
