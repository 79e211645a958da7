import json
import random
import shutil
import subprocess
import sys
from dataclasses import replace

import pytest

import ontoproof
from ontoproof.base.cache_folder import cache_folder
from ontoproof.checks.reasoning.hermit.client import HermiT
from ontoproof.gate.reports import json as json_report
from tests.support import EX, PREFIXES, errors

CATALOG = '<catalog><uri name="https://example.org/part" uri="{}"/></catalog>'
# Each file with its versions, the first being where the project starts; None stands for no file.
VERSIONS = {
    "ontology/main.ttl": [
        ":main a owl:Ontology ; owl:imports :part . :A rdfs:subClassOf :B .",
        "\n\n:main a owl:Ontology ; owl:imports :part . :A rdfs:subClassOf :B, :C .",
        ":main a owl:Ontology ; owl:imports :part . :A rdfs:label 'a' .",
    ],
    "ontology/catalog-v001.xml": [CATALOG.format("../lib/one.ttl"), CATALOG.format("../lib/two.ttl")],
    "lib/one.ttl": [":part a owl:Ontology .", ":part a owl:Ontology . :B owl:disjointWith :C .", None],
    "lib/two.ttl": [":part a owl:Ontology . :A rdfs:subClassOf :C .", ":oops"],
    "data/d.ttl": [":a a :A ; :n 1 .", ":a a :A ; :n 2, 3 .", ":a a :C ."],
    "data/more.ttl": [None, ":b a :B ."],
    "shapes/s.ttl": [
        ":S sh:targetClass :B ; sh:property [ sh:path :n ; sh:minCount 1 ] .",
        f"@prefix ex: <{EX}> . :S sh:targetClass :B ; sh:property [ sh:path :n ; sh:maxCount 1 ] .",
    ],
    "competency_queries/q.rq": [f"SELECT ?x {{ ?x a <{EX}B> }}", f"SELECT ?x {{ ?x a <{EX}C> }}"],
    "competency_queries/q.csv": [None, f"x\n{EX}a\n", "x\n"],
    "ontoproof.toml": ["", "check.fail-on = 'warning'", "rules.shape-violation = 'off'"],
    "ontoproof-baseline.json": [
        None,
        json.dumps({"version": 1, "findings": [{"rule": "unsatisfiable-class", "subject": EX + "A", "identity": ""}]}),
    ],
}


def comparable(report):
    return replace(report, stages=[replace(stage, seconds=0, cached=False) for stage in report.stages])


def cached(report):
    return {stage.name for stage in report.stages if stage.cached}


@pytest.fixture
def project(write, tmp_path):
    def put(name, content):
        write(name, content or "")
        if content is None:
            (tmp_path / name).unlink()

    for name, versions in VERSIONS.items():
        put(name, versions[0])
    return put


@pytest.fixture
def no_java(monkeypatch):
    return lambda: monkeypatch.setattr(HermiT, "start", lambda _: pytest.fail("Java was started"))


def test_a_cached_run_equals_a_cold_one_after_any_edit(project, monkeypatch):
    chance, hits = random.Random(1), 0
    for name in [*VERSIONS, *chance.choices(list(VERSIONS), k=25)]:
        # Each edit is made to a project that passes or to one that is already at fault.
        for other in chance.sample(list(VERSIONS), 5):
            project(other, VERSIONS[other][0])
        ontoproof.check()
        project(name, chance.choice(VERSIONS[name][1:]))
        warm = ontoproof.check()
        hits += bool(cached(warm))
        assert comparable(warm) == comparable(ontoproof.check(use_cache=False)), name
    assert hits >= 5


def test_an_unchanged_project_is_not_even_parsed(project, no_java):
    first = ontoproof.check()
    no_java()
    assert cached(again := ontoproof.check()) >= {"parse", "lint", "reason", "shapes", "questions"}
    assert comparable(again) == comparable(first)


def test_an_edit_reruns_only_what_it_touches_and_java_only_for_logic(project, no_java):
    ontoproof.check()
    no_java()
    project("competency_queries/q.csv", f"x\n{EX}a\n")
    assert cached(ontoproof.check()) - {"lint"} == {"reason", "shapes"}
    project("ontology/main.ttl", "# A comment.\n" + VERSIONS["ontology/main.ttl"][0] + ":A rdfs:label 'a' .")
    assert ontoproof.check().passed


def test_damaged_entries_and_a_cache_that_cannot_be_written_are_only_misses(project):
    first = ontoproof.check()
    for entry in (cache_folder() / "results").iterdir():
        entry.write_bytes(entry.read_bytes().replace(b"passed", b"failed").replace(b"false", b"true ")[:-1])
    assert not cached(again := ontoproof.check())
    shutil.rmtree(cache_folder() / "results")
    (cache_folder() / "results").write_text("in the way")
    assert comparable(again) == comparable(ontoproof.check()) == comparable(first)


def test_no_cache_neither_reads_nor_writes(project, cli):
    assert cli("check", "--no-cache", "--only", "shapes").status == 0
    assert not list(cache_folder().iterdir())


def test_a_time_out_and_an_answer_that_depends_on_the_clock_are_not_kept(project):
    for _ in range(2):
        assert not cached(report := ontoproof.check(only=["reason"], timeout=1e-6))
        assert errors(report)[0].rule == "reasoner-timeout"
    project("competency_queries/q.rq", "ASK { FILTER (YEAR(NOW()) > 2000) }")
    ontoproof.check()
    assert "questions" not in cached(ontoproof.check())


def test_concurrent_runs_agree(tmp_path):
    (tmp_path / "a.ttl").write_text(PREFIXES + ":S sh:targetNode :a ; sh:class :B .")
    command = [sys.executable, "-m", "ontoproof", "check", tmp_path, "--format", "json"]
    runs = [subprocess.Popen(command, stdout=subprocess.PIPE, text=True) for _ in range(4)]
    findings = {run.communicate()[0].partition('"findings"')[2] for run in runs}
    assert findings == {json_report.render(ontoproof.check(tmp_path)).partition('"findings"')[2]}
    assert "shape-violation" in findings.pop()
