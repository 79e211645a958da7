import time

import pytest

from ontoproof.checks.reasoning.causes import inconsistency_causes, unsatisfiability_causes
from ontoproof.checks.reasoning.reasoner import Reasoner
from ontoproof.gate.reports import text
from ontoproof.workspace.project import load_project
from tests.support import EX, errors, found

DRAFT = """
:Draft rdfs:subClassOf :Sheet .
:Draft rdfs:subClassOf :Text .
:Sheet owl:disjointWith :Text .
:Fair rdfs:subClassOf :Draft .
:Box rdfs:subClassOf [ owl:onProperty :holds ; owl:someValuesFrom :Fair ] .
:Other rdfs:subClassOf :Sheet, :Text .
:Sheet rdfs:subClassOf :Thing .
"""


def test_root_causes_come_first_and_their_consequences_beneath(reason):
    report = reason(DRAFT)
    findings = found(report, "unsatisfiable-class")
    assert sorted((each.subject, each.caused_by) for each in findings[:2]) == [
        (EX + "Draft", None),
        (EX + "Other", None),
    ]
    assert sorted((each.subject, each.caused_by) for each in findings[2:]) == [
        (EX + "Box", EX + "Draft"),
        (EX + "Fair", EX + "Draft"),
    ]
    draft = next(each for each in findings if each.subject == EX + "Draft")
    assert sorted((each.line, each.message) for each in draft.related) == [
        (2, ":Draft SubClassOf :Sheet"),
        (3, ":Draft SubClassOf :Text"),
        (4, ":Sheet DisjointWith :Text"),
    ]
    assert text.render(report).count("error[unsatisfiable-class]") == 2


@pytest.mark.parametrize(
    "root", [":holds a owl:SymmetricProperty, owl:AsymmetricProperty .", ":Fair rdfs:subClassOf owl:Nothing ."]
)
def test_classes_and_properties_are_listed_under_a_root_of_either_kind(reason, root):
    report = reason(f"""
        :holds a owl:ObjectProperty ; rdfs:range :Fair . :keeps a owl:ObjectProperty ; rdfs:subPropertyOf :holds .
        :Box rdfs:subClassOf [ owl:onProperty :holds ; owl:someValuesFrom owl:Thing ] . {root}
    """)
    shown = text.render(report)
    assert shown.count("error[") == 1
    assert ":Box can have no members, because" in shown
    assert ":keeps can relate nothing, because" in shown


def test_independent_causes_of_one_class_are_all_reported(reason):
    report = reason(":X rdfs:subClassOf :A, :B, :C, :D . :A owl:disjointWith :B . :C owl:disjointWith :D .")
    assert sorted(each.related[-1].message for each in errors(report)) == [":A DisjointWith :B", ":C DisjointWith :D"]


def test_the_search_stops_at_the_stated_number_and_says_so(reason, write):
    config = write("ontoproof.toml", "[reason]\nmax-causes = 3")
    write("a.ttl", ":d rdfs:range xsd:integer . :a :d 'a', 'b', 'c', 'd' .")
    findings = errors(reason(config))
    assert len(findings) == 3
    assert "There may be more causes" in findings[-1].help


@pytest.mark.parametrize(
    ("data", "rule", "count"), [("", "unsatisfiable-class", 4), (":a a :Draft .", "inconsistent", 1)]
)
def test_a_verdict_outlives_its_explanation(reason, write, data, rule, count):
    config = write("ontoproof.toml", "[reason]\nexplain-timeout = 1e-9")
    write("a.ttl", DRAFT + data)
    findings = errors(reason(config))
    assert [each.rule for each in findings] == [rule] * count
    assert all("ran out of time" in each.help and each.line for each in findings)


def test_a_cause_wholly_in_an_import_is_said_to_be(reason, write):
    write("other.ttl", ":X rdfs:subClassOf owl:Nothing .")
    main = write("main.ttl", ":o a owl:Ontology ; owl:imports <other.ttl> . :Y rdfs:subClassOf owl:Nothing .")
    assert {each.subject[-1]: "wholly in an import" in each.message for each in errors(reason(main))} == {
        "X": True,
        "Y": False,
    }


@pytest.mark.parametrize(
    ("own", "collapsed"),
    [
        (":p rdfs:domain :Mine . :X rdfs:subClassOf :Mine .", []),
        (":Y rdfs:subClassOf :X .", []),
        (":X rdfs:subClassOf :Z .", ["Z"]),
    ],
)
def test_an_equivalence_is_reported_only_if_it_needs_an_axiom_of_the_project(reason, write, own, collapsed):
    some = "[ owl:onProperty :p ; owl:someValuesFrom :A ]"
    write("other.ttl", f":X owl:equivalentClass {some} . :Y owl:equivalentClass {some} . :Z rdfs:subClassOf {some} .")
    main = write("main.ttl", f":o a owl:Ontology ; owl:imports <other.ttl> . {own}")
    assert [each.subject[-1] for each in found(reason(main), "inferred-equivalence")] == collapsed


@pytest.mark.parametrize(
    ("ontology", "words"),
    [
        (":t rdfs:range xsd:string . :a :t 'Певец'@ru .", "language tag is not an xsd:string"),
        (":p rdfs:domain :A, :B . :A owl:disjointWith :B . :a :p :b .", "mean all of them at once"),
    ],
)
def test_surprising_semantics_are_spelt_out(reason, ontology, words):
    assert words in errors(reason(ontology))[0].help


def test_opaque_iris_are_shown_by_label(reason):
    [finding] = errors(
        reason(":C0042 rdfs:label 'draft' ; rdfs:subClassOf :Sheet, owl:Nothing . :Sheet rdfs:label 'leaf' .")
    )
    assert finding.related[0].message == "'draft' SubClassOf owl:Nothing"


def reasoner_for(path, hermit):
    project = load_project([path])
    return Reasoner(project.graph, project.names, hermit), time.monotonic() + 300


def all_but_one(axioms):
    return ([other for other in axioms if other is not axiom] for axiom in axioms)


def test_pizza_has_exactly_two_unsatisfiable_classes_with_minimal_explanations(corpus, hermit):
    reasoner, deadline = reasoner_for(corpus / "ontologies/pizza", hermit)
    causes = list(unsatisfiability_causes(reasoner, reasoner.empty_subjects(deadline), lambda _: False, deadline))
    assert sorted(cause.root.term.value.rpartition("#")[2] for cause in causes) == [
        "CheeseyVegetableTopping",
        "IceCream",
    ]
    for cause in causes:
        assert not cause.derived
        assert reasoner.subsets.unsatisfiable(cause.axioms, [cause.root.term], deadline)
        assert not any(
            reasoner.subsets.unsatisfiable(rest, [cause.root.term], deadline) for rest in all_but_one(cause.axioms)
        )


def test_rico_1_0_1_is_inconsistent_through_its_reflexive_roles_with_minimal_explanations(corpus, hermit):
    reasoner, deadline = reasoner_for(corpus / "ontologies/RiC-O_1-0-1.rdf", hermit)
    for _, cause in zip(range(2), inconsistency_causes(reasoner, lambda _: False, deadline), strict=False):
        assert cause.axioms[0].kind == "ReflexiveObjectProperty"
        assert not reasoner.subsets.consistent(cause.axioms, deadline)
        assert all(reasoner.subsets.consistent(rest, deadline) for rest in all_but_one(cause.axioms))
    assert not reasoner.is_consistent(deadline)


def test_the_original_archive_model_has_eleven_offending_values(corpus, reason):
    path = corpus / "ontologies/av_ontology.owx"
    lines = path.read_text(encoding="utf-8").split("\n")
    findings = errors(reason(path))
    assert [each.rule for each in findings] == ["inconsistent"] * 11
    assert len({each.line for each in findings} - {2041, 2116}) == 9
    assert all('xml:lang="ru"' in lines[each.line - 1] for each in findings if each.line not in (2041, 2116))
    assert not any("webprotege" in each.message for each in findings)


@pytest.mark.parametrize(
    ("path", "files"),
    [
        ("upstream/RiC-O_1-1.rdf", 1),
        ("ontologies/cco/src/cco-merged/AllCoreOntology.ttl", 13),
        ("ontologies/gist/ontologies", 4),
        ("ontologies/bfo-functional", 1),
        ("ontologies/afel-manchester/ont", 4),
        ("upstream/CIDOC_CRM_v7.1.3.rdf", 1),
    ],
)
def test_sound_ontologies_of_the_corpus_pass(corpus, reason, path, files):
    report = reason(corpus / path)
    assert report.passed
    assert report.stages[0].detail.startswith(f"{files} file")
    assert report.stages[3].detail.startswith("HermiT: consistent")
