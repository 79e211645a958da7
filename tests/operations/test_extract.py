import pytest
import rdflib
from rdflib import DCTERMS, OWL, RDF, RDFS, Literal

import ontoproof
from ontoproof.owl.expressions import ASSERTIONS
from ontoproof.owl.from_rdf import read_ontology
from ontoproof.workspace.project import load_project
from tests.support import EX, errors

E = rdflib.Namespace(EX)
LARGE = """
    :large a owl:Ontology ; owl:versionIRI :large-2 ; dcterms:license :licence .
    :note a owl:AnnotationProperty ; rdfs:label "note" ; rdfs:subPropertyOf :remark . :remark a owl:AnnotationProperty .
    :unused a owl:AnnotationProperty .
    :Fruit a owl:Class ; owl:disjointWith :Tool . :Tool a owl:Class . :Tree a owl:Class ; rdfs:label "tree" .
    :growsOn a owl:ObjectProperty ; rdfs:range :Plant . :Plant a owl:Class .
    :Apple a owl:Class ; :note "crisp" ; rdfs:seeAlso :Pear ;
        rdfs:subClassOf :Fruit, [ a owl:Restriction ; owl:onProperty :growsOn ; owl:someValuesFrom :Tree ] .
    [] a owl:Axiom ; owl:annotatedSource :Apple ; owl:annotatedProperty rdfs:subClassOf ; rdfs:comment "kept" ;
        owl:annotatedTarget [ a owl:Restriction ; owl:onProperty :growsOn ; owl:someValuesFrom :Tree ] .
    :Pear a owl:Class ; rdfs:label "pear" ; rdfs:subClassOf :Fruit .
    [] a owl:Axiom ; owl:annotatedSource :Pear ; owl:annotatedProperty rdfs:subClassOf ; owl:annotatedTarget :Fruit ;
        rdfs:comment "dropped" .
    :Saw a owl:Class ; rdfs:subClassOf :Tool .
    :windfall :growsOn :oak . :oak a :Tree . :williams a :Pear .
"""


@pytest.fixture
def extract(write, cli):
    def run(*arguments, text=LARGE, output="module.ttl"):
        result = cli("extract", write("downloads/large.ttl", text), *arguments, "--output", output)
        assert result.status == 0, result.err
        return rdflib.Graph().parse(output)

    return run


def test_a_module_holds_what_lies_above_its_terms_and_describes_them(extract):
    module = extract("--term", ":Apple")
    assert set(module.subjects(RDF.type, OWL.Class)) == {E.Apple, E.Fruit, E.Tree, E.Plant}
    assert set(module.subjects(RDF.type, OWL.AnnotationProperty)) == {E.note, E.remark, DCTERMS.source}
    assert {(E.Apple, E.note, Literal("crisp")), (E.Tree, RDFS.label, Literal("tree"))} <= set(module)
    [axiom] = module.subjects(RDF.type, OWL.Axiom)
    assert module.value(axiom, RDFS.comment) == Literal("kept")
    assert module.value(module.value(axiom, OWL.annotatedTarget), OWL.someValuesFrom) == E.Tree
    assert not any((subject, None, None) in module for subject in (E.Pear, E.oak, E.Tool))


def test_the_header_says_where_it_came_from(extract):
    header = dict(extract("--term", f"{EX}Apple", ":Saw").predicate_objects(E.large))
    assert (header[DCTERMS.source], header[DCTERMS.license]) == (E["large-2"], E.licence)
    assert "module of 2 terms, from large.ttl" in header[RDFS.comment]


def test_an_individual_brings_what_is_linked_to_it(extract):
    module = extract("--term", ":oak")
    assert {(E.windfall, E.growsOn, E.oak), (E.growsOn, RDFS.range, E.Plant)} <= set(module)
    assert (E.williams, None, None) not in module
    with_nominal = LARGE + ":Pear rdfs:subClassOf [ owl:onProperty :growsOn ; owl:hasValue :oak ] ."
    assert (E.williams, RDF.type, E.Pear) in extract("--term", ":oak", text=with_nominal)


def test_the_module_takes_the_place_of_the_import_and_follows_the_project(extract, write):
    write("ontoproof.toml", "")
    header = ":mine a owl:Ontology ; owl:imports :large-2 . "
    write("ontology/mine.ttl", header + ":Odd a owl:Class ; rdfs:subClassOf :Apple, :Saw .")
    write("competency_queries/pears.rq", f"ASK {{ ?x a <{EX}Pear> }}")
    output = "ontology/imports/large.owl"
    assert (E.Pear, RDFS.subClassOf, E.Fruit) in extract("--used-by", ".", output=output)
    assert [(each.rule, each.subject) for each in errors(ontoproof.check(only=["reason"]))] == [
        ("unsatisfiable-class", f"{EX}Odd")
    ]
    write("ontology/mine.ttl", header + ":Odd a owl:Class ; rdfs:subClassOf :Saw .")
    assert (E.Apple, None, None) not in extract("--used-by", ".", output=output)


def test_imports_are_cut_too_and_a_standard_one_stays(extract, write):
    write("downloads/base.ttl", ":base a owl:Ontology . :Fruit rdfs:subClassOf :Food . :Nut rdfs:subClassOf :Food .")
    module = extract("--term", ":Apple", text=LARGE + ":large owl:imports :base, skos: .")
    assert list(module.subjects(RDFS.subClassOf, E.Food)) == [E.Fruit]
    assert list(module.objects(E.large, OWL.imports)) == [rdflib.URIRef(rdflib.SKOS)]


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        ("-o m.ttl", 2, "--term or --used-by"),
        ("--term :Appel -o m.ttl", 2, "Did you mean ':Apple'?"),
        ("--term :Apple -o large.ttl", 2, "one of the files being read"),
        ("--used-by user.ttl -o user.ttl", 2, "one of the files being read"),
        ("--used-by stranger.ttl -o m.ttl", 2, "uses no term"),
        ("--used-by broken.ttl -o m.ttl", 1, "broken.ttl"),
    ],
)
def test_nothing_is_written_on_a_mistake(write, cli, tmp_path, arguments, status, message):
    texts = {"large": LARGE, "user": ":a a :Apple .", "stranger": ":a :b :c .", "broken": ":a a :Apple . :oops"}
    before = {path: path.read_bytes() for path in (write(f"{name}.ttl", text) for name, text in texts.items())}
    result = cli("extract", "large.ttl", *arguments.split())
    assert result.status == status
    assert message in result.err + result.out
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before


def test_a_module_of_pizza_keeps_the_known_faults(corpus, cli, tmp_path):
    source, output = corpus / "ontologies/pizza/pizza.owl", tmp_path / "module.ttl"
    names = ("IceCream", "CheeseyVegetableTopping")
    assert cli("extract", source, "--term", *(f":{name}" for name in names), "-o", output).status == 0
    assert {each.subject.partition("#")[2] for each in errors(ontoproof.check(output, only=["reason"]))} == set(names)
    assert 0 < len(schema_of(output)) < len(schema_of(source)) / 4


def schema_of(path):
    project = load_project([path])
    return [axiom for axiom in read_ontology(project.graph, project.names).axioms if axiom.kind not in ASSERTIONS]
