import os
import subprocess
import sys
import textwrap
import threading

import pytest

import ontoproof
from tests.support import PREFIXES, found, statuses

SOUND = ":Cat a owl:Class . :Dog a owl:Class ; owl:disjointWith :Cat .\n:rex a :Dog .\n"
CONTRADICTION = SOUND + ":rex a :Cat .\n"


@pytest.fixture
def project(write, tmp_path):
    write("ontoproof.toml", "")
    write("ontology/pets.ttl", SOUND)
    return tmp_path


def test_unsaved_text_is_checked_in_place_of_the_file_and_the_disk_is_left_alone(project):
    saved = (project / "ontology/pets.ttl").read_bytes()
    with ontoproof.load(project) as workspace:
        assert workspace.check().passed
        workspace.set_text("ontology/pets.ttl", PREFIXES + CONTRADICTION)
        report = workspace.check()
        (finding,) = found(report, "inconsistent")
        assert {each.line for each in finding.related} == {1, 2, 3}
        assert ontoproof.check(project).passed
        workspace.forget_text("ontology/pets.ttl")
        assert workspace.check().passed
    assert (project / "ontology/pets.ttl").read_bytes() == saved


def test_the_text_report_quotes_the_unsaved_line(project):
    with ontoproof.load(project, unsaved={"ontology/pets.ttl": PREFIXES + "\n:never :saved\n"}) as workspace:
        assert ":never :saved" in workspace.render(workspace.check())


@pytest.mark.parametrize(
    ("name", "text", "rule"),
    [
        ("data/new.ttl", PREFIXES + ":rex a :Cat .", "inconsistent"),
        (
            "shapes/new.ttl",
            PREFIXES + ":S sh:targetClass :Dog ; sh:property [ sh:path :name ; sh:minCount 1 ] .",
            "shape-violation",
        ),
        ("competency_queries/new.rq", "# question: Any?\n# expect: none\nSELECT * { ?s ?p ?o }", "question-failed"),
    ],
)
def test_a_file_that_was_never_saved_takes_the_role_of_its_folder(project, name, text, rule):
    with ontoproof.load(project, unsaved={name: text}) as workspace:
        assert project / name in workspace.files
        assert found(workspace.check(), rule)
    assert not (project / name).parent.exists()


def test_an_unsaved_configuration_and_an_unsaved_import_are_seen(project, write):
    write("ontology/pets.ttl", "<https://example.org/pets> owl:imports <https://example.org/base> .\n" + SOUND)
    with ontoproof.load(project) as workspace:
        assert statuses(workspace.check(only="imports"))["imports"] == "failed"
        workspace.set_text("ontology/imports/base.ttl", PREFIXES + "<https://example.org/base> a owl:Ontology .")
        assert statuses(workspace.check(only="imports"))["imports"] == "passed"
        workspace.set_text("ontoproof.toml", "[chek]")
        with pytest.raises(ontoproof.OntoproofError, match="chek"):
            workspace.check()


@pytest.mark.parametrize(("name", "passes"), [("scratch/new.ttl", True), ("né.tmp.ttl", True), ("new.ttl", False)])
def test_git_ignores_a_file_that_was_never_saved_as_it_will_the_saved_one(project, write, name, passes):
    subprocess.run(["git", "init", "-q"], cwd=project, check=True)
    write("ontoproof.toml", "[files]\ngitignore = true\n")
    write(".gitignore", "scratch/\n*.tmp.ttl\n")
    with ontoproof.load(project, unsaved={f"ontology/{name}": ":a :b"}) as workspace:
        assert workspace.check(only="parse").passed is passes
    write(f"ontology/{name}", ":a :b")
    assert ontoproof.check(project, only="parse").passed is passes


def test_an_edit_on_disk_is_seen_even_with_the_same_size_and_time(project):
    path = project / "ontology/pets.ttl"
    path.write_text(PREFIXES + SOUND + ":rex a :Dog .")
    with ontoproof.load(project) as workspace:
        assert workspace.check(only="reason").passed
        before = path.stat()
        path.write_text(PREFIXES + SOUND + ":rex a :Cat .")
        os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))
        assert not workspace.check(only="reason").passed


@pytest.mark.own_java
def test_java_starts_once_and_ends_with_the_workspace(project, monkeypatch):
    started, popen = [], subprocess.Popen
    monkeypatch.setattr(subprocess, "Popen", lambda *args, **more: started.append(popen(*args, **more)) or started[-1])
    with ontoproof.load(project) as workspace:
        for number in range(3):
            workspace.set_text("data/more.ttl", PREFIXES + f":pup{number} a :Dog .")
            assert workspace.check(only="reason", use_cache=False).passed
    (java,) = started
    assert java.poll() is not None


def test_two_workspaces_in_two_threads_keep_their_own_text(project):
    reports = {}

    def check(name, text):
        with ontoproof.load(project, unsaved={"ontology/pets.ttl": PREFIXES + text}) as workspace:
            reports[name] = [workspace.check(only="parse", use_cache=False).passed for _ in range(20)]

    threads = [threading.Thread(target=check, args=each) for each in (("sound", SOUND), ("broken", ":a :b"))]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert reports == {"sound": [True] * 20, "broken": [False] * 20}


WATCHED = """
    import csv, gc, os, sys
    import ontoproof

    def refuse(name):
        def refused(*arguments):
            print("called", name)
            os._exit(3)
        return refused

    os.fork = refuse("fork")
    for module, name in ((sys, "setrecursionlimit"), (gc, "disable"), (gc, "set_threshold"), (gc, "freeze")):
        setattr(module, name, refuse(name))
    limit = csv.field_size_limit()
"""


def script(body):
    """Runs in a process of its own, with Python's default settings, and ends if the library changes one or forks."""
    source = textwrap.dedent(WATCHED) + textwrap.dedent(body) + "\nassert csv.field_size_limit() == limit\n"
    done = subprocess.run([sys.executable, "-c", source], capture_output=True, text=True, timeout=200)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def test_the_library_neither_forks_nor_changes_a_setting_of_the_process(project, write):
    write("data/terms.ttl", ':dog a skos:Concept ; skos:prefLabel "dog"@en . :rex rdfs:label "Rex" .')
    select = 'SELECT $this { $this ?p ?o FILTER(?o = "x") }'
    write("shapes/pets.ttl", f":S sh:targetClass :Dog ; sh:sparql [ sh:select '{select}' ] ; sh:pattern 'rex' .")
    write("competency_queries/dogs.rq", "# question: Which dogs?\nSELECT ?dog { ?dog a <https://example.org/Dog> }")
    write("competency_queries/dogs.csv", "dog\nhttps://example.org/rex\n")
    body = """
        with ontoproof.load() as workspace:
            print(*(stage.status for stage in workspace.check().stages[:6]))
            workspace.query("ASK { ?s ?p ?o }"), workspace.merge(), workspace.docs("site")
        ontoproof.diff("ontology", "data"), ontoproof.format(check=True)
    """
    assert script(body).split() == ["passed"] * 6


def test_threads_that_use_rdflib_at_once_get_their_verdicts_and_leave_its_settings_alone(project, write):
    write("data/legs.ttl", "".join(f":dog{number} a :Dog ; :legs 04 .\n" for number in range(30)))
    select = "SELECT $this { $this <https://example.org/legs> ?legs FILTER(?legs != 4) }"
    write("shapes/pets.ttl", f":S sh:targetClass :Dog ; sh:sparql [ sh:select '{select}' ] .")
    body = """
        import logging, rdflib, threading, warnings
        from concurrent.futures import ThreadPoolExecutor
        from ontoproof.checks.shapes.pyshacl import core

        together, engine = threading.Barrier(4), core.PyshaclEngine

        def engine_together(*arguments):
            together.wait(60)
            return engine(*arguments)

        core.PyshaclEngine = engine_together

        def check(_):
            return ontoproof.check(only="shapes", shacl_engine="pyshacl", use_cache=False).passed

        filters = list(warnings.filters)
        sys.setswitchinterval(1e-5)
        with ThreadPoolExecutor(4) as pool:
            print(*pool.map(check, range(4)))
        assert rdflib.NORMALIZE_LITERALS and not logging.getLogger("rdflib.term").disabled
        assert warnings.filters == filters
    """
    assert script(body).split() == ["True"] * 4


def test_nesting_beyond_the_callers_recursion_limit_gets_its_verdict(write):
    depth = 190
    opening = "[ a owl:Restriction ; owl:onProperty :in ; owl:someValuesFrom "
    write("deep.ttl", f":Box a owl:Class ; rdfs:subClassOf {opening * depth} owl:Nothing {']' * depth} .")
    body = """
        print(*(each.rule for each in ontoproof.check("deep.ttl", only="reason").findings if each.severity == "error"))
    """
    assert script(body).split() == ["unsatisfiable-class"]


def test_a_query_that_runs_out_of_time_is_stopped(write):
    write("many.ttl", " ".join(f":a{number} :next :a{number + 1} ." for number in range(300)))
    body = """
        import threading
        try:
            patterns = " ".join(f"?s{n} ?p{n} ?o{n} ." for n in range(5))
            ontoproof.query(f"SELECT (COUNT(*) AS ?n) {{ {patterns} }}", "many.ttl", inference=False, timeout=1)
        except ontoproof.OntoproofError as error:
            print(error)
        if os.name == "posix":
            try:
                sys.exit(f"a child is left: {os.waitpid(-1, os.WNOHANG)}")
            except ChildProcessError:
                pass
        for thread in threading.enumerate()[1:]:
            thread.join(20)
        assert threading.active_count() == 1
    """
    assert "1 s" in script(body)
