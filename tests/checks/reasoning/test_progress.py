"""What a run says when it is cut short, and what the next one need not do again."""

import pytest

import ontoproof
from ontoproof.checks.reasoning import equivalences
from ontoproof.checks.reasoning.hermit.client import HermiT
from ontoproof.checks.reasoning.reasoner import Reasoner
from ontoproof.workspace.project import load_project
from tests.support import EX, errors, found

HOLES = [f":H{number}" for number in range(13)]
# Fourteen successors in thirteen kinds, with one of each at most: empty, and far too hard to find so.
HARD = f"""
:Loft rdfs:subClassOf [ owl:onProperty :has ; owl:minCardinality 14 ] ,
    [ owl:onProperty :has ; owl:allValuesFrom [ owl:unionOf ( {" ".join(HOLES)} ) ] ] ,
    {" , ".join(f"[ owl:onProperty :has ; owl:maxQualifiedCardinality 1 ; owl:onClass {each} ]" for each in HOLES)} .
"""
JARS = ":Jar owl:disjointWith :Lid . " + " ".join(
    f":Jar{number} rdfs:subClassOf :Jar, [ owl:onProperty :on ; owl:someValuesFrom :Lid ] ." for number in range(20)
)


@pytest.fixture
def asked(monkeypatch):
    """The classes that HermiT is asked to find members of."""
    classes, find_model = [], HermiT.find_model

    def noting(self, axioms, members, *rest):
        classes.extend(inside.removeprefix(EX) for inside, _ in members)
        return find_model(self, axioms, members, *rest)

    monkeypatch.setattr(HermiT, "find_model", noting)
    return classes


@pytest.mark.slow
def test_a_time_out_says_what_was_proved_and_what_is_hard(write):
    path = write("a.ttl", JARS + ":Urn rdfs:subClassOf :Jar, :Lid ." + HARD)
    report = ontoproof.check(path, only="reason", timeout=25)
    (timeout,) = found(report, "reasoner-timeout")
    assert "the ontology is consistent" in timeout.message and "leaves 1 term unchecked" in timeout.message
    assert (timeout.related[0].message, timeout.related[0].line) == (":Loft is hard", 2)
    assert any(each.message.startswith("costly: :Loft") for each in timeout.related)
    assert [each.subject for each in found(report, "unsatisfiable-class")] == [f"{EX}Urn"]


def test_an_edit_costs_only_the_classes_that_it_can_reach(write, asked):
    with ontoproof.load(write("a.ttl", JARS)) as workspace:
        assert workspace.check(only="reason").passed and "Jar0" in asked
        asked.clear()
        write("a.ttl", JARS + ":Jar7 rdfs:subClassOf [ owl:onProperty :on ; owl:someValuesFrom :Jar ] .")
        assert workspace.check(only="reason").passed and asked == ["Jar7"]
        write("a.ttl", JARS + ":on rdfs:range :Jar .")
        assert len(errors(workspace.check(only="reason"))) == 20


def test_equivalences_that_are_not_decided_in_time_fail_only_a_gate_that_they_can_fail(write, monkeypatch):
    monkeypatch.setattr(equivalences, "SECONDS_FOR_A_NOTE", 0)
    definition = "owl:equivalentClass [ owl:onProperty :on ; owl:someValuesFrom :Lid ] ."
    write("a.ttl", f":Jar {definition} :Urn {definition}"), write("ontoproof.toml", "")
    report = ontoproof.check(only="reason")
    assert report.passed and "time ran out" in found(report, "inferred-equivalence")[0].message
    write("ontoproof.toml", '[rules]\ninferred-equivalence = "error"')
    assert [each.message for each in errors(ontoproof.check(only="reason"))] == [
        ":Urn is inferred to be equivalent to :Jar"
    ]


def test_a_baseline_cannot_accept_that_required_equivalences_were_not_decided(write, cli, monkeypatch):
    def too_slow(*_):
        raise TimeoutError

    monkeypatch.setattr(Reasoner, "equivalents", too_slow)
    write("a.ttl", ":Jar rdfs:subClassOf :Pot ."), write("ontoproof.toml", '[rules]\ninferred-equivalence = "error"')
    cli("check", "--write-baseline")
    assert [each.rule for each in errors(ontoproof.check(only="reason"))] == ["reasoner-timeout"]


@pytest.mark.own_java
def test_options_meant_for_other_java_programs_are_not_passed_on_but_a_memory_limit_is(write, monkeypatch):
    path = write("a.ttl", JARS)
    monkeypatch.setenv("JAVA_TOOL_OPTIONS", "-XX:+UseG1GC -javaagent:missing.jar")
    assert ontoproof.check(path, only="reason", use_cache=False).passed
    monkeypatch.setenv("JAVA_TOOL_OPTIONS", "-Xmx1k")
    (failure,) = errors(ontoproof.check(path, only="reason", use_cache=False))
    assert failure.rule == "reasoner-failed" and "Java said" in failure.message and "heap" in failure.message


def test_a_datatypes_definition_is_sent_only_where_it_is_used_and_is_still_cited(write):
    text = """
        :Size a rdfs:Datatype ; owl:equivalentClass [ a rdfs:Datatype ; owl:oneOf ( "small" "large" ) ] .
        :Choice a rdfs:Datatype ; owl:equivalentClass [ a rdfs:Datatype ; owl:unionOf ( :Size xsd:integer ) ] .
        :size a owl:DatatypeProperty ; rdfs:range :Choice .
        :Vat rdfs:subClassOf [ owl:onProperty :size ; owl:hasValue "huge" ] .
        :Cup rdfs:subClassOf [ owl:onProperty :size ; owl:hasValue "small" ] .
    """
    project = load_project([path := write("a.ttl", JARS + text)])
    problem = Reasoner(project.graph, project.names, HermiT()).survey.problem
    assert "small" not in str(problem.about([f"{EX}Jar0"]))
    (finding,) = errors(ontoproof.check(path, only="reason"))
    assert (finding.subject, sorted(each.line for each in finding.related)) == (f"{EX}Vat", [2, 3, 4, 5])
