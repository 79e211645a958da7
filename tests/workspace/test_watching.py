import signal
import subprocess
import sys
from pathlib import Path

import pytest

import ontoproof
from ontoproof.workspace.watching import watch

CATALOG = (
    '<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">'
    '<uri name="https://example.org/far" uri="../far/away.ttl"/></catalog>'
)


class Idle(Exception):
    pass


def outcomes(paths, edits, during_first_run=lambda: None):
    """What each run found, when each edit is made only once the watcher has come to rest."""
    results, idle, edits = [], [], list(edits)

    def work():
        try:
            results.append(sorted({each.rule for each in ontoproof.check(paths, only="imports").findings}))
        except ontoproof.OntoproofError:
            results.append("could not run")
        if len(results) == 1:
            during_first_run()
        idle.clear()

    def pause():
        idle.append(None)
        if len(idle) == 4:
            idle.clear()
            if not edits:
                raise Idle
            edits.pop(0)()

    with pytest.raises(Idle):
        watch(paths, work, pause)
    return results


def test_edits_new_files_and_removals_each_cause_one_run_and_other_files_none(write):
    write("ontoproof.toml", "")
    write("ontology/a.ttl", ":A a owl:Class .")
    edits = [
        lambda: write("ontology/a.ttl", ":A a"),
        lambda: write("ontology/a.ttl", ":A a owl:Class ."),
        lambda: write("notes.txt", "no part of the project"),
        lambda: write("data/new.ttl", ":a a"),
        lambda: Path("data/new.ttl").unlink(),
        lambda: write("ontoproof.toml", "[check"),
        lambda: write("ontoproof.toml", ""),
    ]
    assert outcomes([], edits) == [[], ["syntax"], [], ["syntax"], [], "could not run", []]


def test_an_import_outside_the_layout_is_watched_even_after_a_cached_run(write):
    write("near/a.ttl", ":near a owl:Ontology ; owl:imports :far .")
    write("near/catalog-v001.xml", CATALOG)
    write("far/away.ttl", ":far a owl:Ontology .")
    ontoproof.check(["near"], only="imports")
    edits = [Path("far/away.ttl").unlink, lambda: write("far/away.ttl", ":far a owl:Ontology .")]
    assert outcomes(["near"], edits) == [[], ["unresolved-import"], []]


def test_an_edit_during_a_run_is_not_missed(write):
    write("a.ttl", ":A a owl:Class .")
    assert outcomes(["a.ttl"], [], lambda: write("a.ttl", ":A a")) == [[], ["syntax"]]


@pytest.mark.posix("a SIGTERM that can be caught")
def test_the_command_reports_each_change_until_it_is_interrupted(write):
    write("a.ttl", ":A a owl:Class .")
    command = [sys.executable, "-m", "ontoproof", "check", "--watch", "--only", "parse", "a.ttl"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True) as process:

        def next_report():
            return "".join(iter(lambda: "" if "Watching" in (line := process.stdout.readline()) else line, ""))

        try:
            assert "Passed" in next_report()
            write("a.ttl", ":A a")
            assert "error[syntax]" in next_report()
        finally:
            process.send_signal(signal.SIGTERM)
            process.communicate()
    assert process.returncode == 130


@pytest.mark.parametrize("arguments", [["missing.ttl"], ["a.ttl", "--write-baseline"]])
def test_bad_usage_is_refused_before_watching(cli, write, arguments):
    write("a.ttl", ":A a owl:Class .")
    assert cli("check", "--watch", *arguments).status == 2
