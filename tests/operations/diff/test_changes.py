# ruff: noqa: E501
import pytest


def below(restriction, subject=":Poem"):
    return f"{subject} rdfs:subClassOf [ a owl:Restriction ; owl:onProperty :by ; {restriction} ] ."


def disjoint(members):
    return f"[] a owl:AllDisjointClasses ; owl:members ( {members} ) ."


def shape(constraints, more=""):
    return f":S a sh:NodeShape ; sh:targetClass :Poem ; sh:property [ sh:path :by ; {constraints} ] ; {more} ."


def annotated(target, note):
    parts = f"owl:annotatedSource :Poem ; owl:annotatedProperty rdfs:subClassOf ; owl:annotatedTarget {target}"
    return f'[] a owl:Axiom ; {parts} ; rdfs:comment "{note}" .'


SOME = "[ owl:onProperty :by ; owl:someValuesFrom :Agent ]"
INVERSE = ":wrote a owl:ObjectProperty ; owl:inverseOf :by"
DEFINED = f":N a owl:Class ; owl:equivalentClass [ owl:intersectionOf (:Poem {SOME}) ]"
COMPONENT = ":K a sh:ConstraintComponent ; sh:parameter [ sh:path :limit ] ."
SAME = [
    (
        ":by rdfs:range [ owl:unionOf (:Work :Agent) ] .",
        ":by rdfs:range [ a owl:Class ; owl:unionOf (:Agent :Work) ] .",
    ),
    (":Work owl:disjointWith :Agent .", ":Agent owl:disjointWith :Work ."),
    (":by owl:inverseOf :of .", ":of owl:inverseOf :by ."),
    (disjoint(":A :B :C"), ":A owl:disjointWith :B, :C . :C owl:disjointWith :B ."),
    (below("owl:minCardinality 1"), below('owl:minCardinality "1"^^xsd:nonNegativeInteger')),
    (shape("sh:in (1 2)"), shape("a sh:PropertyShape ; sh:in (2 1)")),
    ("_:a :of _:b . _:b :by _:a .", "_:x :by _:y . _:y :of _:x ."),
    (""":Poem rdfs:comment '<b xmlns:x="a:"/>'^^rdf:XMLLiteral .""", ":Poem rdfs:comment '<b></b>'^^rdf:XMLLiteral ."),
    ("<#a> :of <b> .", "<#a> :of <b> ."),
    (
        f":Poem rdfs:subClassOf {SOME} . {annotated(SOME, 'why')}",
        f":Poem rdfs:subClassOf _:r . _:r {SOME[1:-1]} . {annotated('_:r', 'why')}",
    ),
]


@pytest.mark.parametrize(("old", "new"), SAME)
def test_other_ways_of_saying_the_same(diff, old, new):
    result = diff(old, new)
    assert (result["bump"], result["changes"], result["inference"]["status"]) == ("none", [], "not-needed")


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("", f":Ode a owl:Class ; rdfs:label 'ode' . {below('owl:cardinality 1', ':Ode')}", "added term minor"),
        (":Ode a owl:Class ; rdfs:subClassOf :Poem .", "", "removed term major"),
        ("", "dcterms:title a owl:AnnotationProperty .", "added term patch"),
        ("", ":wrote a owl:ObjectProperty . :by owl:inverseOf :wrote .", "added term minor"),
        (disjoint(":Work :Agent"), ":Place a owl:Class ." + disjoint(":Place :Work :Agent"), "added term minor"),
        ("", disjoint(":Work :Agent :X"), "added axiom major"),
        (disjoint(":Work :Agent :X"), "", "removed axiom minor"),
        ("", below("owl:someValuesFrom :Agent"), "added axiom major"),
        (below("owl:someValuesFrom :Agent"), "", "removed axiom minor"),
        (below("owl:someValuesFrom :Agent"), below("owl:someValuesFrom :Person"), "changed axiom major"),
        (below("owl:someValuesFrom :Person"), below("owl:someValuesFrom :Agent"), "changed axiom minor"),
        (below("owl:maxCardinality 1"), below("owl:maxCardinality 2"), "changed axiom minor"),
        (below("owl:minCardinality 1"), below("owl:minCardinality 2"), "changed axiom major"),
        (below("owl:cardinality 1"), below("owl:cardinality 2"), "changed axiom major"),
        ("", f"{SOME} rdfs:subClassOf :Work .", "added axiom major"),
        ("", ":by a owl:FunctionalProperty .", "added axiom major"),
        (":by a owl:TransitiveProperty .", "", "removed axiom major"),
        (":by rdfs:range :Person .", ":by rdfs:range :Agent .", "changed axiom minor"),
        (":by rdfs:range :Agent .", ":by rdfs:range :Person .", "changed axiom major"),
        (":by rdfs:domain :Poem .", ":by rdfs:domain [ owl:unionOf (:Poem :Agent) ] .", "changed axiom minor"),
        (":by owl:propertyChainAxiom (:by :of) .", ":by owl:propertyChainAxiom (:of :by) .", "changed axiom major"),
        ("", ":Poem rdfs:subClassOf :Thing .", "added axiom patch"),
        (":Agent rdfs:subClassOf :Thing .", "", "removed axiom major"),
        (":p a owl:ObjectProperty .", ":p a owl:DatatypeProperty .", "changed declaration major"),
        ("", ":Poem owl:deprecated true .", "added deprecation minor"),
        (":Poem rdfs:label 'poem'@en, 'стих'@ru .", ":Poem rdfs:label 'verse'@en, 'стих'@ru .", "changed annotation patch"),
        (annotated(":Work", "one"), annotated(":Work", "two"), "changed annotation patch"),
        (":i a :Poem .", ":i a :Poem ; :title 'x' .", "added assertion minor"),
        (":c a skos:Concept .", ":c a skos:Concept ; skos:broader :d .", "added assertion minor"),
        ("", "<https://example.org/o> owl:imports <https://example.org/absent> .", "added import minor"),
        ("", f"{INVERSE} ; rdfs:domain :Person .", "added term major"),
        (":by rdfs:range :Person .", f":by rdfs:range :Person . {INVERSE} ; rdfs:domain :Agent .", "added term minor"),
        ("", f"{INVERSE} ; a owl:FunctionalProperty .", "added term major"),
        (":by a owl:InverseFunctionalProperty .", f":by a owl:InverseFunctionalProperty . {INVERSE} ; a owl:FunctionalProperty .", "added term minor"),
        ("", ":n a owl:ObjectProperty ; owl:propertyChainAxiom (:by :by) ; rdfs:subPropertyOf :of .", "added term major"),
        ("", ":N a owl:Class ; owl:disjointUnionOf (:Poem :Person) .", "added term major"),
        (disjoint(":Work :Agent"), disjoint(":Work :Agent") + ":N a owl:Class ; owl:disjointUnionOf (:Poem :Person) .", "added term minor"),
        ("", f"{DEFINED} ; rdfs:subClassOf :Work .", "added term minor"),
        ("", f"{DEFINED} . {below('owl:maxCardinality 1', ':N')}", "added term major"),
        ("", f"{DEFINED} ; owl:disjointWith :Agent .", "added term major"),
        (":Poem sh:minLength 1 .", ":Poem a sh:NodeShape ; sh:minLength 1 .", "added declaration major"),
        (COMPONENT + shape(""), COMPONENT + shape("", ":limit 3"), "added shape major"),
        (COMPONENT + shape(":limit 9"), COMPONENT + shape(":limit 3"), "changed shape major"),
        (shape("sh:minInclusive '2000-01-01'^^xsd:date"), shape("sh:minInclusive 5"), "changed shape major"),
        ("", shape("sh:minCount 1"), "added term major"),
        (shape("sh:minCount 1"), "", "removed term minor"),
    ],
)  # fmt: skip
def test_one_edit_is_one_change(diff, old, new, expected):
    result = diff(old, new)
    assert [f"{each['action']} {each['kind']} {each['bump']}" for each in result["changes"]] == [expected]
    assert result["bump"] == expected.split()[-1]


@pytest.mark.parametrize(
    ("old", "new", "effect", "bump"),
    [
        (shape("sh:minCount 1"), shape("sh:minCount 2"), "tightened", "major"),
        (shape("sh:maxCount 1"), shape("sh:maxCount 2"), "loosened", "minor"),
        (shape(""), shape("sh:class :Agent"), "tightened", "major"),
        (shape("sh:pattern 'a'"), shape(""), "loosened", "minor"),
        (shape("sh:pattern 'a'"), shape("sh:pattern 'b'"), None, "major"),
        (shape("sh:class :Person"), shape("sh:class :Agent"), "loosened", "minor"),
        (shape("sh:in (1 2)"), shape("sh:in (1)"), "tightened", "major"),
        (shape("sh:nodeKind sh:IRI"), shape("sh:nodeKind sh:BlankNodeOrIRI"), "loosened", "minor"),
        (shape("sh:minCount 1"), shape("sh:minCount 1 ; sh:severity sh:Warning"), "loosened", "minor"),
        (shape("sh:message 'a'"), shape("sh:message 'b'"), None, "patch"),
        (shape(""), shape("", "sh:closed true"), "tightened", "major"),
        (shape(""), shape("", "sh:deactivated true"), "loosened", "minor"),
        (shape(""), shape("", "sh:targetClass :Agent"), "tightened", "major"),
        (shape("", "sh:closed true"), shape("", "sh:closed true ; sh:property [ sh:path :of ]"), "loosened", "minor"),
        (shape("sh:not :N") + ":N sh:minLength 2 .", shape("sh:not :N") + ":N sh:minLength 1 .", None, "major"),
        ("[] sh:targetClass :Poem ; sh:minLength 2 .", "[] sh:targetClass :Poem ; sh:minLength 1 .", "loosened", "minor"),
    ],
)  # fmt: skip
def test_shapes(diff, old, new, effect, bump):
    assert [(each["kind"], each["effect"], each["bump"]) for each in diff(old, new)["changes"]] == [
        ("shape", effect, bump)
    ]


@pytest.mark.parametrize(("constraint", "bump"), [("sh:maxCount 1", "minor"), ("sh:minCount 1", "major")])
def test_a_shape_for_a_new_property_breaks_nothing_unless_it_requires_it(diff, constraint, bump):
    new = ":p a owl:ObjectProperty ." + shape("", f"sh:property [ sh:path :p ; {constraint} ]")
    assert diff(shape(""), new)["bump"] == bump


@pytest.mark.parametrize(("more", "bump"), [("", "minor"), (below("owl:cardinality 1", ":Text"), "major")])
def test_a_new_parent_is_judged_by_what_it_brings(diff, more, bump):
    assert diff("", f":Text a owl:Class ; rdfs:subClassOf :Work . :Poem rdfs:subClassOf :Text . {more}")["bump"] == bump


def test_a_change_deep_in_a_cycle_of_blank_nodes_is_seen(diff):
    ring = ":Poem rdfs:seeAlso _:n0 ." + "".join(f"_:n{n} rdfs:seeAlso _:n{(n + 1) % 12} ." for n in range(12))
    assert diff(ring + "_:n9 rdfs:label 'a' .", ring + "_:n9 rdfs:label 'b' .")["bump"] == "patch"


def test_subsumptions_gained_and_lost(diff):
    both = f":Authored a owl:Class ; owl:equivalentClass {SOME} ."
    old, new = both + below("owl:someValuesFrom :Person", ":Agent"), both + below("owl:someValuesFrom :Person", ":Work")
    result = diff(old, new, infer=True)["inference"]
    pairs = [[(each["subclass"][20:], each["superclass"][20:]) for each in result[way]] for way in ("gained", "lost")]
    assert pairs == [[("Work", "Authored")], [("Agent", "Authored")]]


def test_a_class_that_becomes_unsatisfiable(diff):
    report = diff("", ":Poem owl:disjointWith :Thing .", form="text", infer=True)
    assert ":Poem can have no members: major" in report


@pytest.mark.own_java
@pytest.mark.parametrize(
    ("new", "options", "reason", "bump"),
    [
        (":i a owl:Nothing .", (), "the new version is inconsistent", "a major"),
        (
            ":i a :Poem .",
            ("--timeout", "0.001"),
            "the old version got no verdict from HermiT within 0.001 s",
            "at least a minor",
        ),
    ],
)
def test_inference_that_cannot_be_compared_is_said_to_be(diff, new, options, reason, bump):
    report = diff("", new, *options, form="text", infer=True)
    assert f"Inference was not compared, so subsumptions may have been gained or lost: {reason}." in report
    assert f"needing {bump} version" in report
