"""One ontology in every syntax, and under every misleading name, is the same graph."""

import pytest

import ontoproof
from ontoproof.rdf.serialising import serialise
from ontoproof.workspace.project import load_project
from tests.support import EX, found, same_graph

TURTLE = """
<https://example.org/o> a owl:Ontology ; owl:versionIRI <https://example.org/o/1> ; rdfs:comment "About" .
:A a owl:Class ; rdfs:label "Кот"@ru ;
    rdfs:subClassOf [ a owl:Restriction ; owl:onProperty :p ; owl:someValuesFrom
        [ a owl:Class ; owl:unionOf ( :B [ a owl:Class ; owl:complementOf :A ] ) ] ] ,
      [ a owl:Restriction ; owl:onProperty [ owl:inverseOf :p ] ; owl:onClass :B ;
        owl:maxQualifiedCardinality "2"^^xsd:nonNegativeInteger ] ;
    owl:hasKey ( :p :d ) .
:B a owl:Class ; owl:disjointWith :A .
[] a owl:Axiom ; owl:annotatedSource :B ; owl:annotatedProperty owl:disjointWith ; owl:annotatedTarget :A ;
    rdfs:comment "why" .
:p a owl:ObjectProperty, owl:TransitiveProperty ; owl:propertyChainAxiom ( :p :p ) .
:d a owl:DatatypeProperty ; rdfs:range [ a rdfs:Datatype ; owl:onDatatype xsd:integer ;
    owl:withRestrictions ( [ xsd:minInclusive 1 ] ) ] .
:a a owl:NamedIndividual, :A ; :d "yes"^^xsd:boolean, "say \\"x\\"" .
[] a owl:NegativePropertyAssertion ; owl:sourceIndividual :a ; owl:assertionProperty :p ; owl:targetIndividual :a .
"""
FUNCTIONAL = """# A comment first.
Prefix(:=<https://example.org/>)
Ontology(<https://example.org/o> <https://example.org/o/1>
Annotation(rdfs:comment "About")
Declaration(Class(:A)) Declaration(Class(:B)) Declaration(ObjectProperty(:p)) # and one here (
Declaration(DataProperty(:d)) Declaration(NamedIndividual(:a))
AnnotationAssertion(rdfs:label :A "Кот"@ru)
SubClassOf(:A ObjectSomeValuesFrom(:p ObjectUnionOf(:B ObjectComplementOf(:A))))
SubClassOf(:A ObjectMaxCardinality(2 ObjectInverseOf(:p) :B))
HasKey(:A (:p) (:d))
DisjointClasses(Annotation(rdfs:comment "why") :B :A)
TransitiveObjectProperty(:p) SubObjectPropertyOf(ObjectPropertyChain(:p :p) :p)
DataPropertyRange(:d DatatypeRestriction(xsd:integer xsd:minInclusive "1"^^xsd:integer))
ClassAssertion(:A :a) DataPropertyAssertion(:d :a "yes"^^xsd:boolean) DataPropertyAssertion(:d :a "say \\"x\\"")
NegativeObjectPropertyAssertion(:p :a :a))
"""
MANCHESTER = """Prefix: : <https://example.org/>
Ontology: <https://example.org/o> <https://example.org/o/1>
Annotations: rdfs:comment "About"
Class: A  # a comment
    Annotations: rdfs:label "Кот"@ru
    SubClassOf: p some (B or not A), inverse (p) max 2 B
    HasKey: p, d
Class: B DisjointWith: Annotations: rdfs:comment "why" A
ObjectProperty: p Characteristics: Transitive SubPropertyChain: p o p
DataProperty: d Range: xsd:integer[>= 1]
Individual: a Types: A Facts: d "yes"^^xsd:boolean, d "say \\"x\\"", not p a
"""
A, B, P, D, IND = (
    '<Class IRI="A"/>',
    '<Class abbreviatedIRI="ex:B"/>',
    '<ObjectProperty IRI="p"/>',
    '<DataProperty IRI="d"/>',
    '<NamedIndividual IRI="a"/>',
)
COMMENT = '<AnnotationProperty abbreviatedIRI="rdfs:comment"/>'
OWL_XML = f"""<?xml version="1.0"?>
<!DOCTYPE Ontology [ <!ENTITY xsd 'http://www.w3.org/2001/XMLSchema#'> ]>
<Ontology xmlns="http://www.w3.org/2002/07/owl#" xml:base="{EX}" ontologyIRI="{EX}o" versionIRI="{EX}o/1">
<Prefix name="ex" IRI="{EX}"/>
<Annotation>{COMMENT}<Literal>About</Literal></Annotation>
{"".join(f"<Declaration>{entity}</Declaration>" for entity in (A, B, P, D, IND))}
<AnnotationAssertion><AnnotationProperty abbreviatedIRI="rdfs:label"/><IRI>A</IRI>
  <Literal xml:lang="ru">Кот</Literal></AnnotationAssertion>
<SubClassOf>{A}<ObjectSomeValuesFrom>{P}<ObjectUnionOf>{B}<ObjectComplementOf>{A}</ObjectComplementOf>
  </ObjectUnionOf></ObjectSomeValuesFrom></SubClassOf>
<SubClassOf>{A}<ObjectMaxCardinality cardinality="2"><ObjectInverseOf>{P}</ObjectInverseOf>{B}
  </ObjectMaxCardinality></SubClassOf>
<HasKey>{A}{P}{D}</HasKey>
<DisjointClasses><Annotation>{COMMENT}<Literal>why</Literal></Annotation>{B}{A}</DisjointClasses>
<TransitiveObjectProperty>{P}</TransitiveObjectProperty>
<SubObjectPropertyOf><ObjectPropertyChain>{P}{P}</ObjectPropertyChain>{P}</SubObjectPropertyOf>
<DataPropertyRange>{D}<DatatypeRestriction><Datatype IRI="&xsd;integer"/><FacetRestriction facet="&xsd;minInclusive">
  <Literal datatypeIRI="&xsd;integer">1</Literal></FacetRestriction></DatatypeRestriction></DataPropertyRange>
<ClassAssertion>{A}{IND}</ClassAssertion>
<DataPropertyAssertion>{D}{IND}<Literal datatypeIRI="&xsd;boolean">yes</Literal></DataPropertyAssertion>
<DataPropertyAssertion>{D}{IND}<Literal>say "x"</Literal></DataPropertyAssertion>
<NegativeObjectPropertyAssertion>{P}{IND}{IND}</NegativeObjectPropertyAssertion>
</Ontology>
"""
WRITTEN = {"o.ofn": FUNCTIONAL, "o.omn": MANCHESTER, "o.owx": OWL_XML}


@pytest.fixture
def reference(write):
    return load_project([write("reference.ttl", TURTLE)])


def text_in(name, reference):
    return WRITTEN.get(name) or serialise(reference.graph, name, reference.prefixes).decode()


NAMES = [*WRITTEN, "o.ttl", "o.rdf", "o.nt", "o.nq", "o.trig", "o.jsonld"]


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize("saved_as", [None, "misleading.owl", "misleading.ttl", "ПАПКА с пробелом/Файл.OWL", "bare"])
def test_every_syntax_gives_the_same_graph_under_any_name(write, reference, name, saved_as):
    project = load_project([write(saved_as or name, text_in(name, reference), prefixes=False)])
    assert project.sources[0].findings == []
    assert same_graph(project.graph, reference.graph)


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
@pytest.mark.parametrize("newline", ["\r\n", "\r"])
def test_marks_encodings_and_line_endings_change_nothing(write, reference, name, encoding, newline):
    saved = write(name, text_in(name, reference).replace("\n", newline).encode(encoding))
    assert same_graph(load_project([saved]).graph, reference.graph)


def test_a_long_string_is_the_same_with_crlf(write):
    text = '<a:s> <a:p> """one\ntwo""" .\n'
    unix, windows = (
        load_project([write(n, t.encode())]) for n, t in (("u.ttl", text), ("w.ttl", text.replace("\n", "\r\n")))
    )
    assert list(unix.graph) == list(windows.graph)


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("g.trig", "<a:g> { <a:s> <a:p> <a:o> }"),
        ("g.nq", "<a:s> <a:p> <a:o> <a:g> ."),
        ("g.nt", "<a:s> <a:p> <a:o> <a:g> ."),
    ],
)
def test_named_graphs_are_merged(write, name, text):
    assert [tuple(term.value for term in triple) for triple in load_project([write(name, text)]).graph] == [
        ("a:s", "a:p", "a:o")
    ]


def test_quads_in_a_ttl_file_are_an_error_that_names_the_syntax(write):
    [finding] = ontoproof.check(write("g.ttl", "<a:s> <a:p> <a:o> <a:g> .", prefixes=False)).findings
    assert finding.rule == "syntax"
    assert ".nq" in finding.help


def test_blank_nodes_of_different_files_stay_apart(write):
    project = load_project([write("a.ttl", "_:x :p 1 ."), write("b.ttl", "_:x :p 1 .")])
    assert len({subject for subject, _, _ in project.graph}) == 2


def test_literals_keep_their_spelling(write):
    spellings = ['"007"^^xsd:int', '"yes"^^xsd:boolean', '"2020-01-01T10:00:00"^^xsd:date', "1.2345678901234567890E0"]
    project = load_project([write("a.ttl", f":s :p {', '.join(spellings)}, 'x' @nl .")])
    assert [value.value for _, _, value in project.graph] == [
        "007",
        "yes",
        "2020-01-01T10:00:00",
        "1.2345678901234567890E0",
        "x",
    ]


def test_xml_may_declare_a_legacy_encoding(write, reference):
    text = OWL_XML.replace('version="1.0"', 'version="1.0" encoding="windows-1251"')
    assert same_graph(load_project([write("o.owx", text.encode("cp1251"))]).graph, reference.graph)


def test_manchester_tells_an_imported_data_property_by_its_filler(write):
    project = load_project(
        [write("o.omn", f"Prefix: : <{EX}>\nOntology:\nClass: A SubClassOf: d min 1 xsd:int, p min 1 B")]
    )
    assert {predicate.value.rpartition("#")[2] for predicate in project.graph.predicates} >= {"onDataRange", "onClass"}


def test_json_ld_says_what_it_drops(write):
    path = write("a.jsonld", '{"@context": {"p": "a:p"},\n"@id": "a:s", "p": 1,\n"nmae": 2,\n"a:q": {"@id": "a:b c"}}')
    findings = found(ontoproof.check(path, only=["parse"]), "ignored-content")
    assert sorted((finding.line, "nmae" in finding.message) for finding in findings) == [(3, True), (4, False)]
