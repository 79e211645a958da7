"""An accepted finding accepts that finding, and ends nothing."""

import pytest

import ontoproof

OURS = ":Animal a owl:Class . :Toy a owl:Class . :Shop a owl:Class . :Unicorn a owl:Class ; rdfs:subClassOf :Animal ."
THEIRS = "t:Being a owl:Class . t:Object a owl:Class ; owl:disjointWith t:Place . t:Place a owl:Class ."
MAPPINGS = ":Animal rdfs:subClassOf t:Object . :Toy owl:equivalentClass t:Object . :Shop rdfs:subClassOf t:Place ."
DATA = ":corner a :Shop, :Toy ."
BEHIND = [("inconsistent", "corner"), ("new-subsumption", "Animal")]
EMPTY = ":Unicorn rdfs:subClassOf owl:Nothing ."


def waiver(rule, term):
    return f'[[waivers]]\nrule = "{rule}"\nterm = "{term}"\nreason = "On purpose."\n'


def named(findings, stage="align"):
    chosen = (each for each in findings if each.stage == stage and each.severity == "error")
    return sorted((each.rule, each.subject.replace("#", "/").rpartition("/")[2]) for each in chosen)


@pytest.mark.parametrize(
    "settings",
    [waiver("unsatisfiable-class", ":Unicorn"), '[rules]\nunsatisfiable-class = "off"'],
    ids=["waived", "off"],
)
@pytest.mark.parametrize(("ours", "mapping"), [(EMPTY, ""), ("", ":Unicorn rdfs:subClassOf t:Place .")])
def test_an_accepted_empty_class_hides_nothing(project, settings, ours, mapping):
    project(f"{OURS} {ours}", THEIRS, f"{MAPPINGS} {mapping}", settings=settings, data=DATA)
    assert named(ontoproof.check(only=["reason", "align"]).findings) == BEHIND


def test_what_is_empty_without_the_mappings_is_left_to_reason(project):
    ours = f"{OURS} {EMPTY} :rides a owl:ObjectProperty ; rdfs:range :Unicorn ."
    project(ours, THEIRS, ":Animal rdfs:subClassOf t:Object . t:Being rdfs:subClassOf :Unicorn .")
    findings = ontoproof.check(only=["reason", "align"]).findings
    assert named(findings, "reason") == [("unsatisfiable-class", "Unicorn"), ("unsatisfiable-property", "rides")]
    assert named(findings) == [("unsatisfiable-class", "Being")]


def test_a_fault_in_an_import_of_the_ontology_is_left_to_reason(project):
    ours = f"<https://example.org/> owl:imports <https://example.net/target> . {OURS}"
    theirs = f"{THEIRS} t:in a owl:ObjectProperty, owl:TransitiveProperty, owl:FunctionalProperty ."
    project(ours, theirs, ":Animal rdfs:subClassOf t:Object .")
    findings = ontoproof.check(only=["reason", "align"]).findings
    assert (named(findings, "reason"), named(findings)) == ([("not-owl-dl", "in")], [])


def test_an_accepted_root_leaves_what_follows_from_it(align):
    ours = f"{OURS} :Foal a owl:Class ; rdfs:subClassOf :Unicorn . :rides a owl:ObjectProperty ; rdfs:range :Unicorn ."
    mappings = ":Animal rdfs:subClassOf t:Object . :Unicorn rdfs:subClassOf t:Place ."
    report = align(ours, THEIRS, mappings, settings=waiver("unsatisfiable-class", ":Unicorn"))
    assert named(report.findings) == [("unsatisfiable-class", "Foal"), ("unsatisfiable-property", "rides")]
    assert [each.identity for each in report.findings] == ["", "http://www.w3.org/2002/07/owl#Nothing"]


@pytest.mark.parametrize("importer", ["ontology", "alignment"])
def test_an_accepted_missing_import_hides_nothing(align, importer):
    ours = "<https://example.org/> owl:imports <urn:gone> ." * (importer == "ontology")
    mappings = "<https://example.org/alignment> owl:imports <urn:gone> ." * (importer == "alignment")
    mappings += f"{MAPPINGS} :Toy rdfs:subClassOf <https://gone.example/Thing> . :Shop skos:closeMatch t:Plaice ."
    report = align(f"{OURS} {ours}", THEIRS, mappings, settings=waiver("unresolved-import", "urn:gone"), data=DATA)
    assert named(report.findings) == [*BEHIND, ("unknown-mapped-term", "Plaice")]
    assert "<urn:gone>" in next(stage.detail for stage in report.stages if stage.name == "align")


def test_a_time_out_says_how_far_it_came(project):
    project(OURS, THEIRS, MAPPINGS)
    assert "had not decided consistency" in ontoproof.check(only=["align"], timeout=1e-6).findings[0].message


def test_data_in_an_accepted_empty_class_is_one_contradiction(align):
    mappings = ":Animal rdfs:subClassOf t:Object . :Unicorn rdfs:subClassOf t:Place ."
    settings, data = waiver("unsatisfiable-class", ":Unicorn"), ":a a :Unicorn . :b a :Unicorn ."
    [finding] = align(OURS, THEIRS, mappings, settings=settings, data=data).findings
    assert (finding.rule, finding.caused_by[-7:]) == ("inconsistent", "Unicorn")
