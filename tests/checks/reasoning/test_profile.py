import pytest

from tests.support import errors, found

DECLARED = ":A a owl:Class . :p a owl:ObjectProperty . :q a owl:ObjectProperty . :d a owl:DatatypeProperty .\n"


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (":p a owl:IrreflexiveProperty, owl:TransitiveProperty .", "cannot be irreflexive"),
        (":q owl:propertyChainAxiom ( :p :q :p ) .", "circular"),
        (":p owl:propertyChainAxiom ( :q :q ) . :q owl:propertyChainAxiom ( :p :p ) .", "circular"),
        (":a :p 'text' .", "takes an individual"),
        (":a :d :b .", "takes a literal"),
        (":p a owl:DatatypeProperty .", "declared as both"),
        (":A a rdfs:Datatype .", "declared as both"),
        (":d a owl:InverseFunctionalProperty .", "is a data property"),
        (":p rdfs:range xsd:string .", "is a datatype"),
        (":d rdfs:range :A .", "is a class"),
        (":d rdfs:subPropertyOf :p .", "cannot relate"),
        (":q owl:inverseOf rdf:type .", "language itself"),
        (":A rdfs:subClassOf 'B' .", "is a literal"),
        (":A rdfs:subClassOf [ owl:onProperty :p ] .", "no value constraint"),
        (":A rdfs:subClassOf [ owl:someValuesFrom :A ] .", "no owl:onProperty"),
        (":A rdfs:subClassOf [ owl:onProperty :p ; owl:minCardinality 1 ; owl:maxCardinality 2 ] .", "of its own"),
        (":A rdfs:subClassOf [ owl:onProperty :p ; owl:minCardinality 1 ; owl:onClass :A ] .", "cannot have"),
        (":A rdfs:subClassOf [ owl:onProperty :p ; owl:minCardinality -1 ] .", "whole number"),
        (":A rdfs:subClassOf [ owl:onProperty rdfs:label ; owl:minCardinality 1 ] .", "annotation property"),
        (":A rdfs:subClassOf [ owl:unionOf :A ] .", "list"),
        (":A rdfs:subClassOf _:x . _:x owl:complementOf _:x .", "contains itself"),
        (
            "[] owl:annotatedSource :A ; owl:annotatedProperty owl:disjointWith ; owl:annotatedTarget :A .",
            "never stated",
        ),
        ("[] owl:members ( :A :B ) .", "part of no axiom"),
        (":T a rdfs:Datatype ; owl:equivalentClass xsd:int, xsd:long .", "defined twice"),
        (
            ":T a rdfs:Datatype ; owl:equivalentClass [ a rdfs:Datatype ; owl:unionOf ( :T xsd:int ) ] .",
            "terms of itself",
        ),
        ("owl:topDataProperty rdfs:range xsd:int .", "only be the parent"),
    ],
)
def test_what_the_reasoner_must_go_without_is_an_error(reason, text, words):
    [finding] = errors(reason(DECLARED + text))
    assert (finding.rule, finding.line) == ("not-owl-dl", 2)
    assert words in finding.message


@pytest.mark.parametrize(
    ("text", "rule"),
    [
        (":p rdfs:range rdf:List .", "not-owl-dl"),
        (":p a owl:AnnotationProperty .", "not-owl-dl"),
        (":A rdfs:seeAlso [ owl:onProperty :p ; owl:someValuesFrom :A ] .", "not-owl-dl"),
        (":A dcterms:source 'x' ; dcterms:source 'y' .", "undeclared-annotation-property"),
        (":A rdfs:subClassOf :Unknown .", "undeclared-term"),
        (":d rdfs:domain :A . :a :d 'POINT(1 2)'^^:wkt .", "opaque-datatype"),
    ],
)
def test_what_changes_no_verdict_is_a_warning(reason, text, rule):
    [finding] = reason(DECLARED + text).findings
    assert (finding.rule, finding.severity, finding.line) == (rule, "warning", 2)


def test_legal_chains_and_punning_pass(reason):
    assert reason(DECLARED + ":p owl:propertyChainAxiom ( :p :q ), ( :q :p ), ( :p :p ) . :A a :A .").findings == ()


def test_a_violation_cites_every_axiom_across_modules_and_the_rest_is_still_reasoned_over(reason, write):
    one = write("one.ttl", DECLARED + ":A rdfs:subClassOf [ owl:onProperty :p ; owl:maxCardinality 1 ] .")
    two = write("two.ttl", "\n:q rdfs:subPropertyOf :p .\n:q a owl:TransitiveProperty .\n:a a owl:Nothing .")
    report = reason(one, two)
    [finding] = found(report, "not-owl-dl")
    assert [(each.file, each.line, each.message) for each in finding.related] == [
        ("one.ttl", 2, ":A SubClassOf :p max 1"),
        ("two.ttl", 2, ":q SubPropertyOf :p"),
        ("two.ttl", 3, "Transitive: :q"),
    ]
    assert found(report, "inconsistent")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (":d rdfs:range xsd:date . :a :d 'c. 1500'^^xsd:date .", "not a value of its datatype"),
        (":d rdfs:range [ owl:onDatatype xsd:date ; owl:withRestrictions ( [ xsd:pattern '19.*' ] ) ] .", "facet"),
        (
            ":d rdfs:range [ owl:onDatatype xsd:integer ; owl:withRestrictions ( [ xsd:length 2 ] ) ] .",
            "HermiT refused",
        ),
        (
            "@prefix s: <http://www.w3.org/2003/11/swrl#> . [] a s:Imp ; s:head () ; "
            "s:body ( [ a s:BuiltinAtom ; s:builtin :equal ; s:arguments ( 1 2 ) ] ) .",
            "built-in",
        ),
    ],
)
def test_what_hermit_cannot_take_is_left_out_and_reported(reason, text, words):
    report = reason(DECLARED + text + "\n:A rdfs:subClassOf owl:Nothing .")
    [finding] = found(report, "not-reasoned")
    assert (finding.severity, finding.line) == ("error", 2)
    assert words in finding.message
    assert found(report, "unsatisfiable-class")
