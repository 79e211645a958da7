"""A violation names the record, the property, the value, the shape and the cause, at the offending statement."""

import pytest

from ontoproof.checks.shapes.inputs import Inputs
from ontoproof.checks.shapes.validation import validate
from ontoproof.checks.shapes.validator import Validator
from ontoproof.workspace.project import load_project
from tests.support import EX

INFERENCE = "[shapes]\ninference = true"


def on_p(constraint):
    return f":S sh:targetClass :C ; sh:property [ sh:path :p ;\n{constraint} ] ."


@pytest.mark.parametrize(
    ("constraint", "line", "sentence", "remedy"),
    [
        ("sh:minCount 3", 1, ':a has 2 values of :p (1, "x"), but needs at least 3', "Give :a 1 more value of :p."),
        ("sh:maxCount 1", 3, "but may have at most 1", "Remove 1 of these"),
        ("sh:datatype xsd:integer", 3, ':a has :p "x", which has the datatype xsd:string, not xsd:integer', "legal"),
        ("sh:in ( 1 2 )", 3, "is not one of 1, 2", "listed values"),
        ("sh:hasValue 2", 1, ":a does not have :p 2", "Give :a the :p 2."),
        ("sh:minInclusive 0", 3, "must be at least 0 but cannot be compared with it", "at least 0"),
        ("sh:disjoint :q", 2, ":a has :p 1, which is its :q too", "Remove"),
        ("sh:not [ sh:datatype xsd:string ]", 3, "must not fit [sh:datatype xsd:string]", "no longer fits"),
        (
            'sh:or ( [ sh:hasValue 1 ] [ sh:pattern "y" ] )',
            3,
            'it is not 1; it does not match the pattern "y"',
            "one of",
        ),
        ("sh:xone ( [ sh:minLength 1 ] [ sh:in ( 1 ) ] )", 2, "fits [sh:minLength 1] and [sh:in (1)]", "exactly one"),
        ("sh:and ( [ sh:minLength 1 ] [ sh:in ( 1 ) ] )", 3, "all of 2 shapes: it is not one of 1", "listed values"),
        (
            "sh:qualifiedValueShape [ sh:in ( 1 ) ] ; sh:qualifiedMinCount 2",
            1,
            '2: "x" is not one of 1',
            "1 more value",
        ),
        ("sh:qualifiedValueShape [ sh:in ( 1 ) ] ; sh:qualifiedMaxCount 0", 2, "but may have none", "Remove"),
    ],
)
def test_each_kind_of_constraint_is_explained(findings, constraint, line, sentence, remedy):
    (finding,) = findings(on_p(constraint), ':a a :C ; :q 1 ;\n:p 1 ,\n"x" .')
    assert (finding.subject, finding.file, finding.line) == (EX + "a", "data/data.ttl", line)
    assert sentence in finding.message
    assert "(shape :S)" in finding.message
    assert remedy in finding.help
    assert (finding.related[0].file, finding.related[0].line) == ("shapes/shapes.ttl", 2)


def test_the_innermost_cause_is_named_and_cited(findings):
    shapes = (
        on_p("sh:node :Person")
        + '\n:Person sh:property [ sh:path :born ; sh:datatype xsd:gYear ; sh:message "A year." ] .'
    )
    (finding,) = findings(shapes, ':a a :C ;\n:p :bob .\n:bob :born "c. 1500"^^xsd:gYear .')
    assert finding.message == (
        ':a has :p :bob, which does not fit :Person: it has :born "c. 1500"^^xsd:gYear, which is not a legal xsd:gYear '
        '(a legal value looks like "1968") (shape :S): A year.'
    )
    assert finding.line == 2
    places = [(each.file, each.line) for each in finding.related]
    assert places == [("shapes/shapes.ttl", 2), ("shapes/shapes.ttl", 3), ("data/data.ttl", 3)]


def test_of_two_constraints_of_one_kind_the_broken_one_is_cited(findings):
    (finding,) = findings(":S sh:targetNode :a ; sh:class :C ,\n:D .", ":a a :C .")
    assert finding.related[0].line == 2


def test_a_long_path_is_reported_at_its_last_step(findings):
    shapes = ":S sh:targetNode :c ; sh:property [ sh:path [ sh:inversePath ( :p :q ) ] ; sh:class :C ] ."
    (finding,) = findings(shapes, ":b :q :c .\n:a :p :b .")
    assert (finding.line, finding.message.partition(",")[0]) == (2, ":c has (^:q)/(^:p) :a")


def test_a_closed_shape_points_at_the_extra_statement(findings):
    (finding,) = findings(":S sh:targetNode :a ; sh:closed true ; sh:ignoredProperties ( :p ) .", ":a :p 1 ;\n:q 2 .")
    assert (finding.line, finding.message.partition(",")[0]) == (2, ":a has :q 2")


@pytest.mark.parametrize(("languages", "text"), [('["ru", "en"]', "Нужно."), ('["de"]', "Needed.")])
def test_the_message_is_in_the_first_language(findings, languages, text):
    shapes = on_p('sh:minCount 1 ; sh:message "Needed."@en, "Нужно."@ru')
    (finding,) = findings(shapes, ":a a :C .", settings=f"[ontology]\nlanguages = {languages}")
    assert finding.message.endswith(f"(shape :S): {text}")


@pytest.mark.parametrize(("severity", "grade"), [("sh:Warning", "warning"), ("sh:Info", "info"), (":Fatal", "error")])
def test_severities(findings, severity, grade):
    assert [each.severity for each in findings(on_p(f"sh:minCount 1 ; sh:severity {severity}"), ":a a :C .")] == [grade]


def test_the_identity_survives_edits_and_tells_records_apart(findings):
    data = ":x :has [ a :C ; :p 1 ] . :y :has [ a :C ; :p 1 ] ."
    before = findings(on_p("sh:nodeKind sh:IRI"), data)
    after = findings("[] sh:name 'n' .\n" + on_p("sh:nodeKind sh:IRI ; sh:message 'New.'"), "[] :q [] .\n" + data)
    assert "[a :C] (the :has of :x)" in before[0].message
    assert [each.identity for each in before] == [each.identity for each in after]
    assert len({each.identity for each in before}) == 2


def test_targets_and_classes_follow_the_hierarchy_of_the_ontology(write, findings):
    write("ontology/model.ttl", ":Draft rdfs:subClassOf :Text . :Text rdfs:subClassOf :C .")
    (finding,) = findings(on_p("sh:class :Text"), ":a a :Draft ; :p :a, :b .")
    assert ":p :b" in finding.message


def test_a_range_never_gives_a_value_its_class(write, findings):
    write("ontology/model.ttl", ":p a owl:ObjectProperty ; rdfs:range :D .")
    assert len(findings(on_p("sh:class :D"), ":a a :C ; :p :b .", settings=INFERENCE)) == 1


def test_an_inferred_link_is_reported_at_the_statement_behind_it(write, findings):
    write("ontology/model.ttl", ":p a owl:ObjectProperty ; owl:inverseOf :q . :r rdfs:subPropertyOf :q .")
    data = ":a a :C .\n:b :r :a ."
    assert not findings(on_p("sh:class :D"), data)
    (finding,) = findings(on_p("sh:class :D"), data, settings=INFERENCE)
    assert (finding.file, finding.line) == ("data/data.ttl", 2)
    assert finding.related[1].message == ":b :r :a implies :a :p :b"


def test_a_query_names_its_value_and_fills_its_message(findings):
    shapes = """:S sh:target [ sh:select "SELECT ?this { ?this a <https://example.org/C> }" ] ; sh:sparql [
        sh:message "{?n} is odd." ;
        sh:select "SELECT $this ?value (STR(?value) AS ?n) { $this ?p ?value FILTER (?value = 1) }" ] ."""
    (finding,) = findings(shapes, ":a a :C ;\n:p 1 . :b :p 1 .")
    assert (finding.line, finding.message) == (2, ":a has :p 1, which breaks a SPARQL constraint (shape :S): 1 is odd.")


def test_a_shape_can_be_applied_to_chosen_nodes_or_to_any_graph(write):
    project = load_project([write("shapes.ttl", on_p("sh:minCount 1")), write("data.ttl", ":a a :C . :b a :C .")])
    inputs = Inputs.of(project)
    first, _ = project.graph.instances(inputs.shapes.targeted[0].targets[0].argument)
    assert [each.focus for each in Validator(inputs.shapes, inputs.data).results(*inputs.shapes.targeted, {first})] == [
        first
    ]
    assert [each.subject for each in validate(project, inputs.shapes_graph, project.graph, 60)] == [EX + "a", EX + "b"]
