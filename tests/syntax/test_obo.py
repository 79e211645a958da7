"""Each `obo/NAME.ofn` is what ROBOT 1.10 converts `obo/NAME.obo` to. `scripts/compare_obo.py` asks ROBOT again."""

from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ontoproof.rdf.terms import BlankNode, Literal, NamedNode
from ontoproof.rdf.vocab import DCTERMS, OWL, RDF, RDFS, Namespace
from ontoproof.syntax.interning import Interner
from ontoproof.syntax.readers import obo
from ontoproof.syntax.reading import read_source
from ontoproof.syntax.source import Role
from scripts.compare_obo import annotations, digest, kinds, logical_axioms, read
from tests.support import same_graph

OBO = Namespace("http://purl.obolibrary.org/obo/")
SAMPLES = sorted((Path(__file__).parent / "obo").glob("*.obo"))
TERM = "ontology: k\n[Term]\nid: K:1\n"
TYPEDEF = "ontology: k\n[Typedef]\nid: r\n"


@pytest.fixture
def source(write):
    return lambda text, name="k.obo": read_source(write(name, text, prefixes=False), Role.ONTOLOGY, 0)


def axioms(source):
    return {axiom.replace(f"<{OBO.iri}", "").replace(">", "") for axiom in logical_axioms(source.graph)}


def reported(source):
    return [(finding.rule, finding.location.line) for finding in source.findings]


@pytest.mark.parametrize("name", ["annotations", "classes", "header", "relations", "view"])
def test_every_construct_is_read_as_robot_reads_it(name):
    path = SAMPLES[0].with_stem(name)
    ours, robots = read(path), read(path.with_suffix(".ofn"))
    assert logical_axioms(ours) == logical_axioms(robots) != set()
    subset_name = {f'<{OBO.iri}kiln#starter> {RDFS.label} "starter"'} if name == "header" else set()
    assert annotations(ours) == annotations(robots) | subset_name
    assert {triple for triple in ours.with_predicate(RDF.type) if isinstance(triple[0], NamedNode)} <= set(robots)
    assert not read_source(path, Role.ONTOLOGY, 0).findings


@pytest.mark.parametrize(
    ("name", "counts", "logical", "annotated"),
    [
        (
            "ro",
            {"SubClassOf": 61, "SubObjectPropertyOf": 863, "InverseObjectProperties": 121},
            "0caed8b5e5a73ae6",
            "ca6134ac8571566c",
        ),
        (
            "uberon_import",
            {"SubClassOf": 8732, "EquivalentClasses": 1742, "DLSafeRule": 22},
            "7c7b06ea7f822e48",
            "79a27505745e9859",
        ),
    ],
)
def test_real_files_give_what_robots_conversion_gives(corpus, name, counts, logical, annotated):
    """The figures are those that the script prints for ROBOT's side."""
    graph = read(corpus / f"ontologies/obo/{name}.obo")
    found = logical_axioms(graph)
    assert counts.items() <= kinds(found).items()
    assert digest(found) == logical
    subsets = graph.incoming(
        RDFS.subPropertyOf, NamedNode("http://www.geneontology.org/formats/oboInOwl#SubsetProperty")
    )
    names = {f"{subset} {RDFS.label} {graph.value(subset, RDFS.label)}" for subset, _, _ in subsets}
    assert digest(annotations(graph) - names) == annotated


def test_instances_are_read_and_so_is_what_follows_them(source):
    text = (
        "ontology: k\n[Instance]\nid: K:1\ninstance_of: K:2\nrelationship: near K:3\nproperty_value: fires K:4\n"
        'property_value: note "hot"\n[Term]\nid: K:2\nis_a: K:5\n[Typedef]\nid: fires\n'
    )
    found = source(text)
    assert axioms(found) == {
        "ClassAssertion(K_2 K_1)",
        "ObjectPropertyAssertion(k#near K_1 K_3)",
        "ObjectPropertyAssertion(k#fires K_1 K_4)",
        "SubClassOf(K_2 K_5)",
    }
    assert {(OBO.K_1, RDF.type, OWL.NamedIndividual), (OBO.K_1, OBO["k#note"], Literal("hot"))} <= set(found.triples)


def test_bare_owl_axioms_may_run_over_several_clauses(source):
    found = source("owl-axioms: SubClassOf(:K_1\nowl-axioms: :K_2)\nowl-axioms: DisjointClasses(:K_1 :K_3)\n")
    assert axioms(found) == {"SubClassOf(K_1 K_2)", "DisjointClasses(K_1 K_3)"}
    assert found.locate((OBO.K_1, OWL.disjointWith, OBO.K_3)).line == 3


def test_blank_nodes_of_two_owl_axioms_clauses_stay_apart(source):
    clause = "owl-axioms: Ontology(SubClassOf(<{0}K_1> ObjectComplementOf(<{0}K_{1}>)))\n".format
    assert axioms(source(clause(OBO.iri, 2) + clause(OBO.iri, 3))) == {
        "SubClassOf(K_1 ObjectComplementOf(K_2))",
        "SubClassOf(K_1 ObjectComplementOf(K_3))",
    }


@pytest.mark.parametrize(
    ("text", "triple"),
    [
        (
            f'idspace: t {DCTERMS.iri}\nontology: k\nproperty_value: t:title "T" xsd:string',
            (OBO["k.owl"], DCTERMS.title, Literal("T")),
        ),
        ("ontology: k\ndata-version: 1 beta", (OBO["k.owl"], OWL.versionIRI, OBO["k/1%20beta/k.owl"])),
        (f'{TERM}property_value: mass: "3" xsd:string', (OBO.K_1, OBO.mass_, Literal("3"))),
        ("ontology: k\nimport: go", (OBO["k.owl"], OWL.imports, OBO["go.owl"])),
        (f"{TERM}is_a: K:é", (OBO.K_1, RDFS.subClassOf, OBO["K_%C3%A9"])),
        (f"{TERM}is_a: https://example.org/a|b", (OBO.K_1, RDFS.subClassOf, NamedNode("https://example.org/a%7Cb"))),
        (f"{TYPEDEF}is_metadata_tag: true\nis_a: s", (OBO["k#r"], RDFS.subPropertyOf, OBO["k#s"])),
    ],
)
def test_unusual_names_and_values(source, text, triple):
    found = source(text)
    assert (triple in found.graph, found.findings) == (True, [])


def test_files_with_no_ontology_tag_are_not_one_ontology(source):
    [(header, _, version)] = source("data-version: 3\n[Term]\nid: K:1").graph.with_predicate(OWL.versionInfo)
    assert (type(header), version) == (BlankNode, Literal("3"))


def test_each_triple_has_the_line_that_gave_it(source):
    found = source(
        "ontology: k\nowl-axioms: Ontology(\\nDeclaration(Class(<urn:x:a>))\\nSubClassOf(<urn:x:a> <urn:x:b>))\n\n"
        "[Term]\nid: K:1\nintersection_of: K:2\nname: one ! note\nintersection_of: r K:3\nalt_id: K:4\n"
    )
    lines = {(triple[1], triple[2]): found.locate(triple).line for triple in found.triples}
    assert lines[OWL.someValuesFrom, OBO.K_3] == 8
    assert lines[OWL.deprecated, Literal(True)] == 9
    assert found.locate((OBO.K_1, RDF.type, OWL.Class)).line == 5
    assert found.locate(next(iter(found.graph.with_predicate(OWL.equivalentClass)))).line == 6
    label = found.locate((OBO.K_1, RDFS.label, Literal("one")), "object")
    assert (label.line, label.column) == (7, 7)
    folded = found.locate((NamedNode("urn:x:a"), RDFS.subClassOf, NamedNode("urn:x:b")))
    assert (folded.line, folded.column) == (2, 55)


@pytest.mark.parametrize(
    ("text", "column", "words"),
    [
        (f"{TERM}isa: K:2", 1, "Did you mean 'is_a'?"),
        (f"{TERM}Is_A: K:2", 1, "Did you mean 'is_a'?"),
        (f"{TERM}parent: K:9", 9, "parent is not a tag"),
        (f"{TERM}is_a K:2", 1, "a tag and a colon"),
        (f"{TERM}is_a:", 6, "needs an identifier"),
        (f"{TERM}is_a: K:", 7, "nothing after its colon"),
        (f"{TERM}is_a: K:2 oven", 11, "unexpected 'oven'"),
        (f"{TERM}is_a: http://a:b/", 7, "is not an IRI"),
        (f"{TERM}domain: K:2", 1, "belongs in a [Typedef] frame"),
        (f"{TERM}import: go", 1, "belongs in the header"),
        (f"{TERM}def: plain []", 6, "text in double quotes"),
        (f'{TERM}def: "open []', 6, "never closed"),
        (f'{TERM}def: "a "b" c" []', 10, "unexpected"),
        (f'{TERM}def: "a" [B:1', 10, "cross-references is malformed"),
        (f'{TERM}synonym: "a" EXACT', 19, "or []"),
        (f'{TERM}synonym: "a" exact []', 10, "Did you mean 'EXACT'?"),
        (f"{TERM}comment: a {{set}}", 12, "qualifiers are malformed"),
        (f"{TERM}comment: a\\", 11, "backslash"),
        (f"{TERM}is_obsolete: yes", 14, "true or false"),
        (f"{TERM}relationship: r", 16, "a target"),
        (f'{TERM}relationship: r K:2 {{cardinality="two"}}', 15, "whole number"),
        (f'{TERM}relationship: r K:2 {{all_only="yes"}}', 15, "true or false"),
        (f'{TERM}is_a: K:2 {{gci_relation="r"}}', 7, "go together"),
        (f"{TERM}intersection_of: K:2", 18, "a single intersection_of"),
        (f"{TERM}property_value: note two words", 17, "not a datatype"),
        (f"{TERM}id: K:2", 1, "no [Term]"),
        (f"{TERM}[Trem]\nid: K:2", 1, "Did you mean '[Term]'?"),
        (f"{TERM}[Term]\nname: none", 1, "has no id"),
        (f"{TERM}<<<<<<< HEAD", 1, "a tag and a colon"),
        (f"{TYPEDEF}holds_over_chain: a b c", 23, "unexpected 'c'"),
        ("ontology: k\n\n\nimports: go", 1, "Did you mean 'import'?"),
        ("ontology: k\n\n\nontology: other", 11, "a second ontology"),
        ("ontology: k\n\n\nowl-axioms: Ontology(\\nSubClasOf(owl:Thing owl:Thing))", 24, "SubClassOf"),
    ],
)
def test_a_slip_is_located_and_reading_goes_on(source, text, column, words):
    found = source(f"{text}\n[Term]\nid: K:9\nis_a: K:8\n")
    [finding] = found.findings
    assert (finding.rule, finding.location.line, finding.location.column) == ("syntax", 4, column)
    assert words in f"{finding.message} {finding.help}"
    assert (found.is_whole, axioms(found)) == (False, {"SubClassOf(K_9 K_8)"})


def test_one_run_shows_every_slip(source):
    found = source(f'{TERM}is_a: K:\nisa: K:2\nid: K:3\ndef: "open\nis_a: K:4\n')
    assert reported(found) == [("syntax", 4), ("syntax", 5), ("syntax", 6), ("syntax", 7)]
    assert axioms(found) == set()


@pytest.mark.parametrize(
    "line", ["intersecton_of: K:4", "intersection_of K:4", "intersection_of: r K:4 x", "intersection_of: K:"]
)
def test_a_definition_with_a_broken_line_is_not_read_as_a_wider_one(source, line):
    found = source(f"{TERM}intersection_of: K:2\nintersection_of: K:3\n{line}\nis_a: K:5\n")
    assert (reported(found), axioms(found)) == ([("syntax", 6)], {"SubClassOf(K_1 K_5)"})


def test_a_relation_that_may_be_an_annotation_gives_no_axiom(source):
    found = source(f"{TERM}relationship: r K:2\n[Typedef]\nid: r\nis_metadata_tag: ture\n")
    assert (reported(found), axioms(found)) == ([("syntax", 7)], set())


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (f"{TERM}colour: red", "read as an annotation"),
        ("ontology: k\n\n\ndata-verison: 3", "Did you mean 'data-version'?"),
        (f'{TERM}relationship: r K:2 {{cardinalty="1"}}', "Did you mean 'cardinality'?"),
        (f'{TERM}is_a: K:2 {{cardinality="1"}}', "means nothing on this is_a"),
        (f'{TERM}property_value: dcterms:title "T" xsd:string', f"idspace: dcterms {DCTERMS.iri}"),
        (f"{TYPEDEF}intersection_of: s", "OWL cannot express"),
        (f"{TYPEDEF}relationship: s t", "OWL cannot express"),
        (f"{TYPEDEF}property_value: r K:1", "cannot annotate"),
    ],
)
def test_what_will_not_mean_what_it_seems_to_is_reported(source, text, words):
    found = source(text)
    assert (found.is_whole, reported(found)) == (True, [("ignored-content", 4)])
    assert words in f"{found.findings[0].message} {found.findings[0].help}"


@pytest.mark.parametrize(
    "saved",
    [
        lambda text: text.replace("\n", "\r\n").encode("utf-16"),
        lambda text: text.replace("\n", " \t\n  "),
        lambda text: text.replace("\n\n", "\n").replace("\nis_a: ", "\nis_a:\t").rstrip(),
    ],
)
def test_layout_changes_nothing(source, saved):
    text = SAMPLES[0].read_text(encoding="utf-8")
    assert same_graph(source(saved(text)).triples, source(text).triples)


@pytest.mark.parametrize(
    ("name", "text", "syntax"),
    [
        ("k.owl", "! note\nformat-version: 1.2\n", "OBO format"),
        ("k.txt", "[Term]\nid: K:1\n", "OBO format"),
        ("k.obo", "remark: first\n", "OBO format"),
        ("k.obo", "@prefix : <urn:x:> . :a :b :c .", "Turtle"),
        ("k.ttl", "[ a <urn:x:Term> ] .", "Turtle"),
    ],
)
def test_the_content_tells_the_syntax(source, name, text, syntax):
    assert source(text, name).syntax == syntax


@given(st.sampled_from(SAMPLES), st.randoms(use_true_random=True))
def test_no_damage_crashes_the_reader_or_loses_a_place(path, random):
    text = path.read_text(encoding="utf-8")
    for _ in range(8):
        start = random.randrange(len(text))
        text = text[:start] + random.choice(["", *'"\\{}[]!:,=#% \n']) + text[start + random.choice([0, 1, 9]) :]
    document = obo.SYNTAX.read(text, "file:///k.obo", Interner(0))
    lines = [error.line for error in (*document.errors, *document.dropped)]
    lines += [document.positions(index, "object")[0] for index in range(len(document.triples))]
    assert all(1 <= line <= text.count("\n") + 1 for line in lines)


def test_a_contradiction_through_imports_cites_the_obo_lines(write, cli):
    write("ontoproof.toml", "")
    write("ontology/glaze.obo", f"ontology: glaze\nimport: {OBO.iri}clay.obo\n\n[Term]\nid: GLAZE:1\nis_a: CLAY:1\n")
    write("mirror/clay.obo", "ontology: clay\nimport: more.obo\n[Term]\nid: CLAY:1\nis_a: CLAY:2\n")
    write("mirror/more.obo", "ontology: more\n[Term]\nid: CLAY:2\ndisjoint_from: GLAZE:1\n")
    write(
        "ontology/catalog-v001.xml",
        '<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">'
        f'<uri name="{OBO.iri}clay.obo" uri="../mirror/clay.obo"/></catalog>',
    )
    result = cli("check")
    assert (result.status, result.out.count("error[")) == (1, 1)
    assert "ontology/glaze.obo:6:1: error[unsatisfiable-class]" in result.out
    assert "mirror/clay.obo:5:1" in result.out
    assert "mirror/more.obo:4:1" in result.out
