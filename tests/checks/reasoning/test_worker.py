"""The reasoner's process: it needs no Java on PATH, and never outlives its purpose."""

import os
import signal
import subprocess
import sys
import time
from contextlib import suppress
from itertools import combinations
from pathlib import Path

import pytest

import ontoproof
from ontoproof.checks.reasoning.hermit.client import HermiT
from tests.support import errors, statuses

pytestmark = pytest.mark.own_java

HOLES = range(14)
# Fifteen pigeons in fourteen holes: inconsistent, and far too hard to find so.
PIGEONS = (
    f":Hole owl:oneOf ( {' '.join(f':h{n}' for n in HOLES)} ) . "
    + " ".join(f":p{n} a :Hole ." for n in range(15))
    + " ".join(f":p{a} owl:differentFrom :p{b} ." for a, b in combinations(range(15), 2))
)
needs_proc = pytest.mark.skipif(not Path("/proc/self/task").exists(), reason="reads /proc")


def command(*arguments):
    return [sys.executable, "-m", "ontoproof", *map(str, arguments)]


def wait_for(condition):
    for _ in range(1200):
        if result := condition():
            return result
        time.sleep(0.05)
    pytest.fail("waited in vain")


def proc_text(pid, name):
    try:
        return Path(f"/proc/{pid}/{name}").read_text()
    except OSError:
        return ""


def java_below(pid):
    children = [
        child
        for task in Path(f"/proc/{pid}/task").glob("*")
        for child in proc_text(pid, f"task/{task.name}/children").split()
    ]
    return next(
        (
            found
            for child in children
            if (found := child if "HermiT.jar" in " ".join(open_files(child)) else java_below(child))
        ),
        None,
    )


def open_files(pid):
    found = []
    # A descriptor may be closed, or the process end, while they are listed.
    with suppress(OSError):
        for link in Path(f"/proc/{pid}/fd").glob("*"):
            with suppress(OSError):
                found.append(os.path.realpath(link))
    return found


@pytest.mark.posix("a process that starts with an empty environment")
def test_no_java_is_needed_and_the_working_folder_is_not_imported(write):
    write("json.py", "raise SystemExit(9)")
    executable = Path(sys.executable).with_name("ontoproof")
    environment = {"PATH": "", "ONTOPROOF_CACHE_DIR": os.environ["ONTOPROOF_CACHE_DIR"]}
    done = subprocess.run(
        [executable, "check", write("a.ttl", ":a a owl:Nothing .")], env=environment, capture_output=True, text=True
    )
    assert "error[inconsistent]" in done.stdout


def test_a_time_out_is_a_failure_and_stops_the_questions(write):
    report = ontoproof.check([write("a.ttl", PIGEONS), write("q.rq", "ASK {}")], timeout=3)
    assert [finding.rule for finding in errors(report)] == ["reasoner-timeout"]
    assert (statuses(report)["reason"], statuses(report)["questions"]) == ("failed", "skipped")


def test_a_worker_that_dies_gives_no_pass(write, monkeypatch):
    start = HermiT.start

    def start_and_kill(self):
        process = start(self)
        process.kill()
        return process

    monkeypatch.setattr(HermiT, "start", start_and_kill)
    assert [each.rule for each in errors(ontoproof.check(write("a.ttl", ":A rdfs:subClassOf :B .")))] == [
        "reasoner-failed"
    ]


@needs_proc
@pytest.mark.parametrize(("sent", "status"), [("SIGINT", 130), ("SIGTERM", 130), ("SIGKILL", -9)])
def test_the_worker_ends_with_its_parent(write, sent, status):
    with subprocess.Popen(command("check", write("a.ttl", PIGEONS)), stderr=subprocess.PIPE, text=True) as parent:
        worker = wait_for(lambda: java_below(parent.pid))
        parent.send_signal(signal.Signals[sent])
        assert parent.wait(60) == status
        assert "Traceback" not in parent.stderr.read()
    wait_for(lambda: not proc_text(worker, "cmdline"))
