import re
import subprocess
import sys

import pytest

from ontoproof.base.findings import STAGES


def run_pytest(*arguments):
    plugins = ["--disable-plugin-autoload", "-p", "ontoproof", "-p", "xdist", "-p", "no:cacheprovider"]
    command = [sys.executable, "-m", "pytest", "-v", *plugins, *arguments]
    done = subprocess.run(command, capture_output=True, text=True)
    return done.returncode, dict(re.findall(r"(?m)^\S+::(\S+) ([A-Z]+)", done.stdout)), done.stdout + done.stderr


@pytest.fixture
def project(write):
    write("ontoproof.toml", "")
    write("pytest.ini", "[pytest]\ntestpaths = tests\n")
    write("tests/test_own.py", "import sys\ndef test_own(): assert 'pyoxigraph' not in sys.modules")
    # With no logical axiom, Java need not start.
    write("ontology/a.ttl", ':a rdfs:label "a" .')
    write("competency_queries/good.rq", "ASK { ?s ?p ?o }")
    write("competency_queries/bad.rq", "SELECT ?label { ?s ?p ?label }")
    write("competency_queries/bad.csv", "label\nb\n")
    write("competency_queries/later/good.rq", "# known-failure: no data yet\nASK { ?s ?p 1 }")


def test_it_is_inert_and_loads_no_engine_unless_switched_on(project):
    assert run_pytest(".")[:2] == (0, {"test_own": "PASSED"})


def test_each_stage_and_question_is_a_test(project):
    status, results, output = run_pytest("--ontoproof", "-m", "ontoproof")
    assert status == 1
    assert results == {
        **dict.fromkeys(("parse", "imports", "lint"), "PASSED"),
        **dict.fromkeys(("reason", "shapes", "align"), "SKIPPED"),
        "questions": "FAILED",
        "question[bad]": "FAILED",
        "question[competency_queries/good]": "PASSED",
        "question[competency_queries/later/good]": "XFAIL",
    }
    assert re.search(r"bad.csv:2: +missing: b", output)
    assert "Traceback" not in output


def test_what_could_not_be_checked_never_leaves_the_run_green(project, write):
    write("ontology/b.ttl", ":A a")
    status, results, _ = run_pytest("--ontoproof", "ontoproof.toml")
    assert (status, results["parse"], results["question[bad]"]) == (1, "FAILED", "SKIPPED")
    status, results, output = run_pytest("--ontoproof", "ontoproof.toml::question[bad]")
    assert (status, results) == (1, {"question[bad]": "FAILED"})
    assert "error[syntax]" in output


def test_the_setting_adds_the_project_to_a_whole_run_only(project, write):
    write("pytest.ini", "[pytest]\ntestpaths = tests\nontoproof_projects = .\n")
    assert {"test_own", *STAGES} <= run_pytest()[1].keys()
    assert run_pytest("tests")[1].keys() == {"test_own"}


def test_it_works_under_xdist(project):
    assert "2 failed, 4 passed, 3 skipped, 1 xfailed" in run_pytest("--ontoproof", "-m", "ontoproof", "-n", "1")[2]


def test_a_missing_or_broken_project_is_an_error(write):
    status, _, output = run_pytest("--ontoproof")
    assert status == pytest.ExitCode.USAGE_ERROR and "there is no ontoproof.toml" in output
    write("ontoproof.toml", "[check")
    status, _, output = run_pytest("--ontoproof")
    assert status == pytest.ExitCode.INTERRUPTED and "not valid TOML" in output


def test_each_example_and_counterexample_is_a_test(write):
    write("own/ontoproof.toml", '[files]\nexamples = ["good"]\ncounterexamples = ["bad"]')
    write("own/model.ttl", ":S sh:targetSubjectsOf :age ; sh:class :Person . :model rdfs:label 'Model' .")
    for folder in ("good", "bad"):
        write(f"own/{folder}/typed.ttl", ":a a :Person ; :age 1 .")
        write(f"own/{folder}/bare.ttl", ":a :age 1 .")
    _, results, _ = run_pytest("--ontoproof", "own")
    assert {name: result for name, result in results.items() if "example" in name} == {
        "example[typed]": "PASSED",
        "example[bare]": "FAILED",
        "counterexample[typed]": "FAILED",
        "counterexample[bare]": "PASSED",
    }
