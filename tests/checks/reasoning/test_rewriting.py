"""Small sets on which the rewriting, the modules or the cache have been wrong."""

import random
import time

import pytest

from ontoproof.checks.reasoning import chains
from ontoproof.checks.reasoning.hermit.client import HermiT, Java
from ontoproof.checks.reasoning.reasoner import Reasoner
from ontoproof.rdf.terms import NamedNode
from ontoproof.workspace.project import load_project
from tests.support import EX

X, Y, Z, VALUE = (f"Variable(:{name})" for name in "xyzw")
NO_LINK = f"DLSafeRule(Body(ObjectPropertyAtom(:r {X} {Y})) Head())"
MERGED = "SubObjectPropertyOf(:q :f) FunctionalObjectProperty(:f)"


@pytest.fixture(scope="module")
def java():
    java = Java()
    yield java
    java.close()


@pytest.fixture
def reasoner(write, java):
    def on(axioms, cache_scope=None, **options):
        project = load_project([write("a.ofn", f"Prefix(:=<{EX}>) Ontology({axioms})")])
        return Reasoner(project.graph, project.names, HermiT(cache_scope, java), **options)

    return on


def soon():
    return time.monotonic() + 60


CONTRADICTIONS = {
    "a path comes back by a link that was merged with the one out": (
        "ClassAssertion(ObjectSomeValuesFrom(:p ObjectSomeValuesFrom(:q owl:Thing)) :a) "
        f"SubObjectPropertyOf(ObjectPropertyChain(:p :q) :r) {MERGED} {NO_LINK}",
        "SubObjectPropertyOf(ObjectInverseOf(:p) :f)",
    ),
    "a path takes a link that was merged with a loop": (
        "ClassAssertion(ObjectSomeValuesFrom(:p ObjectIntersectionOf(:A ObjectSomeValuesFrom(:q owl:Thing))) :a) "
        f"SubObjectPropertyOf(ObjectPropertyChain(:p :q ObjectInverseOf(:p)) :r) {MERGED} {NO_LINK}",
        "SubClassOf(:A ObjectHasSelf(:f))",
    ),
    "a variable that is only in the head stands for named individuals": (
        "ClassAssertion(:A _:b) ClassAssertion(:B :a) "
        f"DLSafeRule(Body(ClassAtom(:B {X})) Head(ClassAtom(ObjectComplementOf(:A) {Y})))",
        "ClassAssertion(:A :b)",
    ),
    "a rule with no body makes an individual differ from itself": (
        "DLSafeRule(Body() Head(DifferentIndividualsAtom(:a :b)))",
        "DLSafeRule(Body() Head(DifferentIndividualsAtom(:a :a)))",
    ),
    "values are counted in a union": (
        "ClassAssertion(DataMaxCardinality(1 :u DataUnionOf(xsd:integer xsd:boolean)) :a) "
        'DataPropertyAssertion(:u :a "x") DataPropertyAssertion(:u :a "y") '
        'DataPropertyAssertion(:u :a "1"^^xsd:integer)',
        'DataPropertyAssertion(:u :a "2"^^xsd:integer)',
    ),
    "a body says twice that individuals are the same": (
        f"DLSafeRule(Body(ClassAtom(:A {X}) ClassAtom(:B {Z}) SameIndividualAtom({X} {Y}) SameIndividualAtom({Z} {Y})) "
        "Head()) ClassAssertion(:A :a) ClassAssertion(:B :b)",
        "SameIndividual(:a :b)",
    ),
    "a rule gives the value that it looks for": (
        f'DLSafeRule(Body(DataPropertyAtom(:u {X} "1") ObjectPropertyAtom(:p {X} {Y})) '
        f'Head(DataPropertyAtom(:u {Y} "1"))) DataPropertyAssertion(:u :a "1") ObjectPropertyAssertion(:p :a :b)',
        'NegativeDataPropertyAssertion(:u :b "1")',
    ),
    "an individual is named by a rule and by an enumeration": (
        "DLSafeRule(Body(ClassAtom(:A :a)) Head()) ClassAssertion(:A :b) ClassAssertion(:B :a)",
        "SubClassOf(:B ObjectMinCardinality(2 :p ObjectOneOf(:a)))",
    ),
    "a class is also an individual": (
        f"ClassAssertion(:A _:b) DLSafeRule(Body(ClassAtom(owl:Thing {X})) Head())",
        "Declaration(NamedIndividual(:A))",
    ),
    "a rule gives the bottom data property a value": (
        f"DLSafeRule(Body(DataPropertyAtom(:u {X} {VALUE})) "
        f"Head(DataPropertyAtom(owl:bottomDataProperty {X} {VALUE})))",
        'DataPropertyAssertion(:u :a "1")',
    ),
}


@pytest.mark.parametrize("name", CONTRADICTIONS)
def test_the_last_axiom_makes_a_contradiction(reasoner, name):
    fine, fatal = CONTRADICTIONS[name]
    for axioms, verdict in ((fine, True), (f"{fine} {fatal}", False)):
        asked = reasoner(axioms)
        assert (asked.is_consistent(soon()), asked.left_out) == (verdict, [])


def test_a_class_is_not_called_empty_because_reusing_individuals_failed(reasoner, java, monkeypatch):
    def either(*links):
        return "ObjectUnionOf({})".format(" ".join(f"ObjectSomeValuesFrom({link})" for link in links))

    # HermiT goes wrong in some orders of trying, which follow from the names.
    for seed in range(20):
        monkeypatch.setattr(java, "workers", sorted(java.workers, key=lambda each: not each.reuses_individuals))
        p, q, r, s, t, u = (f":p{number}" for number in random.Random(seed).sample(range(1000), 6))
        ranges = {p: ":Never", r: ":M", s: ":M", t: ":N", u: ":N"}
        demands = [either(f"{p} :X", f"{q} :Y"), either(f"{r} :X", f"{s} :X"), either(f"{t} :X", f"{u} :X")]
        demands += (f"ObjectAllValuesFrom({link} {members})" for link, members in ranges.items())
        asked = reasoner(
            " ".join(f"SubClassOf(:A {each})" for each in demands) + " DisjointClasses(:M :N) "
            "SubClassOf(:Never ObjectUnionOf(:B :C)) SubClassOf(ObjectUnionOf(:B :C) owl:Nothing)"
        )
        empty = asked.empty_subjects(soon(), [each for each in asked.subjects if each.term.value == EX + "A"])
        assert not empty


def test_a_class_that_only_a_fact_mentions_can_be_above_another(reasoner):
    asked = reasoner("Declaration(Class(:B)) SubClassOf(:A ObjectOneOf(:a)) ClassAssertion(:B :a)")
    assert asked.hierarchy(soon())[NamedNode(EX + "A")] == [NamedNode(EX + "B")]


def test_a_model_of_the_data_is_not_kept_for_other_data_with_the_same_summary(reasoner):
    def unsatisfiable(marked, other):
        links = (("a", "b"), ("c", "d"), (marked, "marked"), (other, "other"))
        asked = reasoner(
            "SubClassOf(:A ObjectOneOf(:a)) SubClassOf(:A ObjectAllValuesFrom(:p ObjectAllValuesFrom(:p :B))) "
            "DisjointClasses(:B :C) ClassAssertion(:C :marked) "
            + " ".join(f"ObjectPropertyAssertion(:p :{start} :{end})" for start, end in sorted(links)),
            cache_scope="test",
            name="a",
            summarise_from=0,
        )
        assert asked.is_consistent(soon())
        return [term.value for term in asked.unsatisfiable_classes(soon())]

    assert unsatisfiable("d", "b") == []
    assert unsatisfiable("b", "d") == [EX + "A"]


@pytest.mark.parametrize("summarise_from", [0, 3000])
def test_chains_that_are_cut_short_are_reported(reasoner, monkeypatch, summarise_from):
    monkeypatch.setattr(chains, "MOST_ADDED", 0)
    asked = reasoner(
        "TransitiveObjectProperty(:p) ClassAssertion(ObjectAllValuesFrom(:p :A) :a) ObjectPropertyAssertion(:p :a :b) "
        "ObjectPropertyAssertion(:p :b :c) ClassAssertion(ObjectComplementOf(:A) :c)",
        summarise_from=summarise_from,
    )
    assert asked.is_consistent(soon())
    assert asked.left_out
