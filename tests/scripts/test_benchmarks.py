"""The benchmarks never show a wrong or missing result as a right one."""

import json
import sys

import pytest

import ontoproof
from scripts import peers
from scripts.benchmark import judged
from scripts.benchmark_whole import WRONG, on_shapes, on_stock
from scripts.measuring import Measured, measure
from scripts.multiply_archive import PLANTED, multiply


def report(focus="<urn:a>", path="[ sh:inversePath ( <urn:p> <urn:q> ) ]", component="MinCount"):
    return f"""@prefix sh: <http://www.w3.org/ns/shacl#> .
        [] a sh:ValidationReport ; sh:result [ sh:focusNode {focus} ; sh:resultPath {path} ;
            sh:sourceConstraintComponent sh:{component}ConstraintComponent ] ."""


OURS = peers.results_in(report())


def test_reports_agree_whatever_their_blank_nodes_are_called():
    assert on_shapes(report(path="_:x") + "_:x sh:inversePath ( <urn:p> <urn:q> ) .", OURS) == "the same 1"


@pytest.mark.parametrize(
    "theirs",
    [
        report(focus="<urn:b>"),
        report(path="[ sh:inversePath ( <urn:q> <urn:p> ) ]"),
        report(component="MaxCount"),
        report().replace("sh:result [", '<http://www.w3.org/2000/01/rdf-schema#comment> "Not fully" ; sh:result ['),
        "",
        "Exception in thread main",
    ],
)
def test_any_other_report_is_wrong(theirs):
    assert on_shapes(theirs, OURS).startswith(WRONG)


def stock(stopped=False, **found):
    lines = (json.dumps({"stage": stage, "seconds": 1, "found": value}) for stage, value in found.items())
    return Measured(output="\n".join(lines), stopped=stopped)


def test_the_stock_pipeline_is_judged_only_as_far_as_it_got():
    assert on_stock(stock(True, shapes=report()), OURS, stock) == ["the same 1 (1.0 s)", "stopped", "stopped"]
    assert all(cell.startswith(WRONG) for cell in on_stock(stock(), OURS, stock))


@pytest.mark.parametrize(
    ("before", "after", "verdict"), [(True, False, "found"), (True, True, WRONG), (False, False, WRONG)]
)
def test_its_reasoner_must_tell_the_data_with_the_contradiction_from_that_without(before, after, verdict):
    assert on_stock(stock(reason=before), OURS, lambda: stock(reason=after))[2].startswith(verdict)


def test_a_target_is_met_only_by_a_figure_within_it():
    assert [judged("", figure, 8)[3] for figure in (8, 8.001, None)] == ["met", "not met", "not measured"]


@pytest.mark.skipif(sys.platform != "linux", reason="the benchmarks read /proc")
def test_a_run_is_stopped_at_its_limit():
    assert measure([sys.executable, "-c", "import signal; signal.pause()"], limit=0).stopped


@pytest.mark.slow
def test_the_multiplied_archive_answers_every_question_and_has_only_the_planted_faults(tmp_path):
    multiply(project := tmp_path / "project", 3000)
    checked = ontoproof.check([project], only=["lint", "shapes", "questions"])
    assert {stage.name: stage.status for stage in checked.stages}["questions"] == "passed"
    assert {finding.rule for finding in checked.findings} == {"shape-violation"}
    assert {(node, kind) for node, _, kind in peers.results_in(ontoproof.render(checked, "shacl"))} == PLANTED
