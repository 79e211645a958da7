import subprocess
import sys

import pytest

from ontoproof.checks.shapes.targets import shapes_without_target
from ontoproof.workspace.project import load_project

BUSY = ":Busy sh:targetNode :a ; sh:nodeKind sh:IRI .\n"


def summary(found):
    assert {each.rule for each in found} <= {"shape-without-target"}
    return [(each.severity, each.line) for each in found]


def test_only_the_outermost_of_some_unused_shapes_is_reported(findings):
    shapes = ":Inner a sh:NodeShape .\n:Outer a sh:NodeShape ; sh:node :Inner .\n:Loop a sh:NodeShape ; sh:node :Loop ."
    assert summary(findings(BUSY + shapes, ":a :p 1 .")) == [("warning", 3), ("warning", 4)]


@pytest.mark.parametrize(
    ("target", "remedy"),
    [
        ("sh:targetClass :Leter", "Did you mean :Letter?"),
        ("sh:targetClass :Letter, :letter", "Did you mean :Letter?"),
        ("sh:targetClass <http://example.org/Letter>", "Did you mean :Letter?"),
        ("sh:targetSubjectsOf :sendr", "Did you mean :sender?"),
        ("sh:targetClass :Photograph", "Correct the name, or declare the class."),
    ],
)
def test_an_unknown_target_is_a_warning(findings, target, remedy):
    (finding,) = findings(
        f"{BUSY}:S {target} .", ':Letter a owl:Class ; rdfs:label "letter" . :a a :Letter ; :sender :b .'
    )
    assert (*summary([finding]), finding.help) == (("warning", 2), remedy)


def test_shapes_that_merely_find_no_node_share_one_note(findings):
    shapes = ":S sh:targetClass :Photograph .\n:T sh:target [ sh:select 'SELECT ?this { ?this a ?this }' ] ."
    (note,) = findings(BUSY + shapes, ":a a :Letter .")
    assert (note.severity, [each.line for each in note.related]) == ("info", [2, 3])


def test_it_is_a_warning_when_nothing_at_all_is_validated(run_shapes):
    report = run_shapes(":S sh:targetClass :Letter .", ":Letter a owl:Class .")
    assert summary(report.findings) == [("warning", 1)]
    assert report.stages[4].detail == "native: 0 of 1 targeted shape met 0 nodes"


def test_a_shape_that_is_a_class_targets_its_members(write, findings):
    write("ontology/model.ttl", ":Letter a owl:Class .")
    (finding,) = findings(":Letter a sh:NodeShape ; sh:property [ sh:path :p ; sh:minCount 1 ] .", ":a a :Letter .")
    assert finding.rule == "shape-violation"


def test_lint_can_have_the_same_findings_without_an_engine(findings, tmp_path):
    expected = findings(f"{BUSY}:S a sh:NodeShape .\n:T sh:targetClass :Leter .", ":a a :Letter .")
    assert len(expected) == 2
    assert shapes_without_target(load_project([tmp_path])) == expected
    code = (
        "import sys, ontoproof.workspace.project as p, ontoproof.checks.shapes.targets as t;"
        "t.shapes_without_target(p.load_project());"
        "print({'pyshacl', 'rdflib'} & set(sys.modules))"
    )
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout == "set()\n"
