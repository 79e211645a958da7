import pytest


@pytest.mark.parametrize(
    ("path", "expected"),
    [
        ("ontologies/av_ontology.owx", {"classes": 60, "properties": 32, "individuals": 53}),
        ("ontologies/pizza", {"classes": 99, "object_properties": 8, "individuals": 5}),
        ("upstream/RiC-O_1-1.rdf", {"object_properties": 485, "data_properties": 76}),
    ],
)
def test_the_corpus(cli, corpus, path, expected):
    figures = cli("stats", corpus / path, "--format", "json").json
    assert {name: figures[name] for name in expected} == expected


def test_a_small_ontology(cli, write):
    write(
        "a.ttl",
        """
        :A a owl:Class ; rdfs:label "a"@en, "а"@ru ; skos:definition "An a."@en ; rdfs:subClassOf owl:Thing .
        :B rdfs:subClassOf :A ; rdfs:label "b" . :b a owl:Class ; owl:deprecated true . :C rdfs:subClassOf :B, :b .
        :p a owl:ObjectProperty . :q a owl:ObjectProperty ; rdfs:subPropertyOf :p . :note a owl:AnnotationProperty .""",
    )
    write("b.ttl", ":x a :A . :y a :C, owl:NamedIndividual . [] a :A .")
    figures = cli("stats", ".", "--format", "json").json
    expected = {"classes": 4, "properties": 2, "annotation_properties": 1, "individuals": 2, "depth": 3}
    expected |= {"root_classes": 2, "leaf_classes": 1, "classes_with_several_parents": 1, "deprecated_terms": 1}
    assert {name: figures[name] for name in expected} == expected
    assert [tuple(each.values()) for each in figures["languages"]] == [("en", 1, 1), ("ru", 1, 0), ("und", 1, 0)]
    assert [(each["file"], each["triples"]) for each in figures["files"]] == [("a.ttl", 15), ("b.ttl", 4)]
    assert cli("stats", ".").out.split("\n")[0].split() == ["Classes", "4"]


def test_cycles(cli, write):
    write(
        "a.ttl",
        ":A rdfs:subClassOf :A, :B . :B rdfs:subClassOf :C . :C rdfs:subClassOf :A . :p rdfs:subPropertyOf :p .",
    )
    figures = cli("stats", "a.ttl", "--format", "json").json
    assert (figures["classes"], figures["depth"], figures["property_depth"]) == (3, 3, 1)


def test_a_hierarchy_deeper_than_the_stack(cli, write):
    write("a.ttl", ":C0 a owl:Class ." + "".join(f":C{n + 1} rdfs:subClassOf :C{n} .\n" for n in range(11_999)))
    assert cli("stats", "a.ttl", "--format", "json").json["depth"] == 12_000


def test_a_syntax_error_is_located(cli, write):
    result = cli("stats", write("a.ttl", "\n:A a"))
    assert (result.status, result.out) == (1, "")
    assert "a.ttl:2" in result.err
