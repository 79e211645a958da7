"""The example in each rule's file, run through the gate as it is shown."""

import os
import re
import runpy
import shutil
import subprocess
import sys

import pytest

import ontoproof
from ontoproof.base.example import as_project
from ontoproof.checks.reasoning.hermit.client import HermiT
from ontoproof.gate.catalogue import RULES
from tests.checks.remote.servers import Proxy, Reply, capped, running
from tests.support import REPOSITORY, found, statuses

# What `bad_when` says of a server.
FAULTY_SERVERS = {"endpoint-failed": lambda _request, _forward: Reply(401), "endpoint-incomplete": capped(1)}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("example")


@pytest.fixture(scope="module")
def workspace(folder):
    """One for all the examples, so that Java seldom has to start."""
    with ontoproof.Workspace(folder) as opened:
        yield opened


@pytest.fixture
def endpoint(name, side, folder, monkeypatch):
    server = running("oxigraph")
    monkeypatch.setenv("no_proxy", "*")
    server.hold(*folder.glob("data/*.ttl"))
    faulty = FAULTY_SERVERS.get(name) if side == "bad" else None
    proxy = Proxy(server, faulty or (lambda _request, forward: forward()))
    yield proxy.url
    proxy.stop()


def lay_out(folder, files):
    for path in folder.iterdir():
        shutil.rmtree(path) if path.is_dir() else path.unlink()
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(text.encode())


def end_the_reasoner(monkeypatch):
    start = HermiT.start

    def start_and_kill(self):
        process = start(self)
        process.kill()
        return process

    monkeypatch.setattr(HermiT, "start", start_and_kill)


@pytest.mark.parametrize("side", ["bad", "good"])
@pytest.mark.parametrize("name", RULES)
def test_only_the_bad_example_breaks_the_rule(name, side, folder, workspace, cli, monkeypatch, request):
    rule = RULES[name]
    assert rule.example, "every built-in rule needs an example"
    lay_out(folder, as_project(rule.example.both, getattr(rule.example, side)))
    monkeypatch.chdir(folder)
    if (name, side) == ("reasoner-failed", "bad"):
        end_the_reasoner(monkeypatch)

    if rule.example.commands:
        for command in rule.example.commands:
            words = [request.getfixturevalue("endpoint") if word == "URL" else word for word in command.split()]
            result = cli(*words[1:])
        is_reported, has_passed, report = f"[{name}]" in result.out, result.status == 0, result.out + result.err
    else:
        report = workspace.check(only={"lint", rule.stage}, use_cache=False)
        is_reported, has_passed = bool(found(report, name)), report.passed and statuses(report)[rule.stage] == "passed"

    if side == "bad":
        assert is_reported, report
    else:
        assert has_passed and not is_reported, report


def test_each_rule_is_in_the_one_file_that_has_its_name():
    files = (REPOSITORY / "src/ontoproof").glob("**/rules/[!_]*.py")
    assert sorted(rule.name for rule in RULES.values()) == sorted(path.stem.replace("_", "-") for path in files)
    assert all(rule.name == name for name, rule in RULES.items())


def test_the_rule_in_contributing_needs_only_its_file(tmp_path):
    page = (REPOSITORY / "CONTRIBUTING.md").read_text(encoding="utf-8")
    path, code = re.search(r"`(src/\S+\.py)`:\n\n```python\n(.*?)```", page, re.DOTALL).groups()
    shutil.copytree(REPOSITORY / "src", tmp_path / "src", ignore=shutil.ignore_patterns("__pycache__"))
    (tmp_path / path).write_text(code, encoding="utf-8")
    rule = runpy.run_path(str(tmp_path / path))["LABEL_ENDS_IN_PERIOD"]
    (project := tmp_path / "project").mkdir()

    def output(*arguments):
        environment = os.environ | {"PYTHONPATH": str(tmp_path / "src"), "PYTHONUTF8": "1"}
        command = [sys.executable, "-m", "ontoproof", *arguments]
        return subprocess.run(command, cwd=project, env=environment, capture_output=True, check=True).stdout.decode()

    assert rule.example.bad in output("rules", rule.name)
    for files, is_reported in ((rule.example.bad, True), (rule.example.good, False)):
        lay_out(project, as_project(files))
        assert (f"[{rule.name}]" in output("check", "--only", "lint")) == is_reported
