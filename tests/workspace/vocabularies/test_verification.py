import re

import pytest

HEADER = "@prefix t: <https://example.net/target#> . <https://example.net/target> a owl:Ontology .\n"
TRUE = [
    "t:Person a rdfs:Class ; rdfs:subClassOf t:Thing ; rdfs:label 'our own words' .",
    "t:Event owl:disjointWith t:Person .",
    "t:loves a rdf:Property ; rdfs:subPropertyOf t:related ; rdfs:domain t:Thing ; rdfs:range t:Actor .",
    "t:lovedBy owl:inverseOf t:loves ; rdfs:domain [ owl:unionOf (t:Person t:Event) ] .",
    "t:age rdfs:range xsd:decimal .",
]
FALSE = [
    "t:Thing rdfs:subClassOf t:Actor .",
    "t:Persn a owl:Class .",
    "t:age a owl:ObjectProperty .",
    "t:Event owl:disjointWith t:Thing .",
    "t:related rdfs:subPropertyOf t:knows .",
    "t:knows rdfs:range t:Person .",
    "t:knows rdfs:domain t:Actor .",
    "t:knows a owl:TransitiveProperty .",
    "t:knows a owl:SymmetricProperty .",
    "t:loves a owl:FunctionalProperty .",
    "t:knows owl:inverseOf t:lovedBy .",
    "t:Person owl:equivalentClass t:Actor .",
    "t:somebody a t:Person .",
]


@pytest.fixture
def verify(lock, write, full, cli):
    def run(statements):
        lock()
        write("ontology/imports/target.ttl", HEADER + "\n".join(statements))
        assert cli("imports", "add", write("full.ttl", full)).status == 0
        return cli("imports", "verify")

    return run


def test_what_follows_without_being_stated_is_proved(verify):
    result = verify(TRUE)
    assert result.status == 0
    assert "target.ttl: 10 proved\n" in result.out


def test_each_false_statement_is_located(verify):
    result = verify(FALSE)
    assert result.status == 1
    lines = re.findall(r"target\.ttl:(\d+):\d+: error\[false-signature\]", result.out)
    assert sorted(map(int, lines)) == list(range(2, 2 + len(FALSE)))


def test_a_statement_from_the_text_needs_its_source(verify):
    axiom = """t:Event owl:disjointWith t:Thing . [] a owl:Axiom ; owl:annotatedSource t:Event ;
    owl:annotatedProperty owl:disjointWith ; owl:annotatedTarget t:Thing"""
    assert verify([axiom, "."]).status == 1
    result = verify([axiom, "; dcterms:source 'section 2' ."])
    assert result.status == 0
    assert "1 marked as from the standard's text" in result.out


def test_a_signature_that_cannot_be_read_fails(verify):
    result = verify(["t:Person a ."])
    assert result.status == 1
    assert "error[syntax]" in result.out


def test_nothing_passes_without_the_full_file(lock, write, cli):
    lock()
    assert "nothing to verify" in cli("imports", "verify").err
    write("ontology/imports/target.ttl", HEADER)
    result = cli("imports", "verify")
    assert result.status == 2
    assert "not in the cache: target" in result.err
