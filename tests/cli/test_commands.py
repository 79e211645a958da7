import json
import os
import subprocess
import sys

import pytest

import ontoproof.workspace.layout
from ontoproof.base.findings import STAGES
from tests.support import REPOSITORY, statuses

COMMAND = [sys.executable, "-m", "ontoproof"]


@pytest.mark.parametrize("stage", STAGES)
def test_each_stage_has_a_project_in_which_it_alone_fails(stage):
    report = ontoproof.check(REPOSITORY / "tests/broken" / stage)
    assert [name for name, status in statuses(report).items() if status == "failed"] == [stage]
    assert all(finding.file and finding.line for finding in report.findings)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["check", "missing.ttl"], "missing.ttl: no such file"),
        (["check", "empty"], "holds no RDF file"),
        (["check"], "no ontoproof.toml"),
        (["check", "a.ttl", "--only", "resaon"], "Did you mean 'reason'"),
        (["check", "a.ttl", "--endpoint", ""], "needs an http or https URL"),
        (["check", "a.ttl", "--timeout", "-1"], "above 0"),
        (["check", "a.ttl", "--output", "a.ttl"], "one of the files being read"),
        (["check", "a.ttl", "--output", "empty"], "cannot be written"),
        (["check", "a.ttl", "--baseline", "missing.json"], "missing.json"),
        (["check", "a.ttl", "--format", "pdf"], "'pdf' is not one of"),
        (["query", "missing.rq", "a.ttl"], "missing.rq: cannot be read"),
        (["query", "SELECT * { ?s }", "a.ttl"], "query:1:"),
        (["chekc"], "No such command"),
    ],
)
def test_what_cannot_run_exits_with_2_and_one_message(write, cli, tmp_path, arguments, words):
    write("a.ttl", ":a :p 1 .")
    (tmp_path / "empty").mkdir()
    result = cli(*arguments)
    assert result.status == 2
    assert words in result.err
    assert "Traceback" not in result.err


def test_an_internal_error_has_a_traceback_only_with_debug(cli, monkeypatch):
    monkeypatch.setattr(ontoproof.workspace.layout, "find_layout", lambda _: 1 / 0)
    assert [(result.status, "Traceback" in result.err) for result in (cli("check"), cli("check", "--debug"))] == [
        (2, False),
        (2, True),
    ]


def test_warnings_fail_only_on_request(write, cli):
    write("a.ttl", b"")
    assert [cli("check", "a.ttl", *flags).status for flags in ([], ["--fail-on", "warning"])] == [0, 1]


def test_json_lists_every_stage_in_order_and_can_go_to_a_file(write, cli, tmp_path):
    write("a.ttl", ":a")
    assert [stage["name"] for stage in cli("check", "a.ttl", "--format", "json").json["stages"]] == list(STAGES)
    result = cli("check", "a.ttl", "--format", "json", "--output", "reports/r.json")
    assert (result.status, result.out) == (1, "")
    assert json.loads((tmp_path / "reports/r.json").read_text())["findings"][0]["rule"] == "syntax"


def test_query_sees_inferences_unless_told_not_to(write, cli):
    write("a.ttl", ":A rdfs:subClassOf :B . :a a :A ; :name 'Певец'@ru .")
    query = "SELECT ?name { ?x a :B ; :name ?name }"
    assert cli("query", query, "a.ttl", "--format", "csv").out == "name\nПевец\n"
    assert cli("query", query, "a.ttl", "--no-inference").out.endswith("(0 rows)\n")
    bindings = cli("query", "SELECT ?n { ?x :name ?n }", "a.ttl", "--no-inference", "--format", "json").json["results"][
        "bindings"
    ]
    assert bindings == [{"n": {"type": "literal", "value": "Певец", "xml:lang": "ru"}}]


def test_a_failed_build_leaves_the_previous_one(write, cli, tmp_path):
    write("ontoproof.toml", "")
    write("a.ttl", ":o a owl:Ontology . :A a owl:Class .")
    assert cli("build").status == 0
    built = {path: path.read_bytes() for path in (tmp_path / "build").rglob("*") if path.is_file()}
    assert {tmp_path / "build/ontology.ttl", tmp_path / "build/site/index.html"} <= built.keys()
    write("a.ttl", ":B a owl:Class ; rdfs:subClassOf owl:Nothing .")
    assert cli("build").status == 1
    assert built == {path: path.read_bytes() for path in (tmp_path / "build").rglob("*") if path.is_file()}


@pytest.mark.parametrize(
    "environment", [{"LC_ALL": "C", "PYTHONCOERCECLOCALE": "0", "PYTHONUTF8": "0"}, {"PYTHONIOENCODING": "cp1252"}]
)
def test_a_locale_without_utf_8_gives_the_same_report(write, environment):
    write("папка/мой файл.TTL", '<a:s> <a:p> "Певец" oops .')
    reports = [
        subprocess.run([*COMMAND, "check", "папка"], env={**os.environ, **each}, capture_output=True)
        for each in ({}, environment)
    ]
    assert "папка/мой файл.TTL:1:" in reports[0].stdout.decode()
    assert reports[0].stdout.split(b"\n\n")[0] == reports[1].stdout.split(b"\n\n")[0]


@pytest.mark.parametrize(("no_color", "is_colored"), [("", True), ("1", False)])
@pytest.mark.posix("a pseudo-terminal")
def test_colour_is_for_terminals_that_want_it(write, no_color, is_colored):
    write("a.ttl", ":a")
    environment = {**os.environ, "TERM": "xterm", "NO_COLOR": no_color, "FORCE_COLOR": ""}
    reader, terminal = os.openpty()
    subprocess.run([*COMMAND, "check", "a.ttl"], stdout=terminal, env=environment)
    assert (b"\x1b[" in os.read(reader, 4096)) == is_colored
    assert b"\x1b[" not in subprocess.run([*COMMAND, "check", "a.ttl"], capture_output=True, env=environment).stdout


def test_a_closed_pipe_keeps_the_exit_status(write):
    reader, writer = os.pipe()
    os.close(reader)
    done = subprocess.run([*COMMAND, "check", write("a.ttl", ":a")], stdout=writer, stderr=subprocess.PIPE)
    assert (done.returncode, done.stderr) == (1, b"")


def test_help_loads_no_engine():
    loaded = subprocess.run(
        [sys.executable, "-X", "importtime", "-m", "ontoproof", "--help"], capture_output=True, text=True
    ).stderr
    assert "click" in loaded
    assert not [name for name in ("pyoxigraph", "rdflib", "jpype", "pyshacl", "pylode", "ontospy") if name in loaded]
