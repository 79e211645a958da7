import os
import subprocess

import pytest

MODULE = "<https://example.org/o> a owl:Ontology . <#Local> a owl:Class . :A a owl:Class ."


def git(*arguments):
    identity = ("-c", "user.name=Test", "-c", "user.email=test@example.org", "-c", "commit.gpgsign=false")
    return subprocess.run(["git", *identity, *arguments], check=True, capture_output=True).stdout


def commit():
    git("add", "-A")
    git("commit", "-m", "A change")


@pytest.fixture
def history(write, tmp_path, monkeypatch):
    """Four commits: no ontology, no configuration, the project, and one class more."""
    for name in [name for name in os.environ if name.startswith("GIT_")]:
        monkeypatch.delenv(name)
    git("init")
    write("README.md", "Text")
    commit()
    write("my project/ontology/модуль.ttl", MODULE)
    write("my project/data/d.ttl", ":x a :A .")
    commit()
    write("my project/ontoproof.toml", "version = 1")
    commit()
    write("my project/ontology/модуль.ttl", MODULE + ":B a owl:Class .")
    write("my project/data/d.ttl", ":y a :A .")
    commit()
    monkeypatch.chdir(tmp_path / "my project" / "data")


def changed(cli, *sides):
    result = cli("diff", *sides, "--format", "json", "--no-inference")
    assert result.status == 0, result.err
    return [(each["action"], each["term"].rpartition("/")[2]) for each in result.json["changes"]]


def test_revisions_from_a_subfolder_leave_the_tree_and_index_alone(history, cli, write, tmp_path):
    write("my project/ontology/модуль.ttl", MODULE + ":B a owl:Class . :Staged a owl:Class .")
    git("add", "-A")

    def state():
        return {path: path.read_bytes() for path in tmp_path.rglob("*") if path.is_file()}

    before = state()
    assert changed(cli, "HEAD~1", "HEAD") == [("added", "B")]
    assert changed(cli, "HEAD", "..") == changed(cli, "HEAD", "../ontology/модуль.ttl") == [("added", "Staged")]
    assert changed(cli, "HEAD:my project/ontology/модуль.ttl", "HEAD~1:../ontology/модуль.ttl") == [("removed", "B")]
    assert state() == before


def test_revisions_from_before_the_project(history, cli):
    assert changed(cli, "HEAD~2", "HEAD~1") == []
    assert {action for action, _ in changed(cli, "HEAD~3", "HEAD")} == {"added"}


@pytest.mark.parametrize("argument", ["nothing", "HEAD~9", "HEAD:absent.ttl", "$(touch made)", "--output=made", ""])
def test_an_unknown_side_is_an_error(history, cli, tmp_path, argument):
    result = cli("diff", "--", argument, "HEAD")
    assert (result.status, list(tmp_path.rglob("made"))) == (2, [])
    assert result.err.startswith(f"ontoproof: {argument}: ")


def test_a_syntax_error_is_named_by_revision_and_line(history, cli, write):
    write("my project/ontology/модуль.ttl", "\n\n:A a oops:B .")
    commit()
    result = cli("diff", "HEAD~1", "HEAD")
    assert (result.status, result.out) == (1, "")
    assert result.err.startswith("HEAD:my project/ontology/модуль.ttl:3:")


@pytest.mark.posix("symbolic links")
def test_a_linked_module_is_followed(history, cli, write, tmp_path):
    (tmp_path / "my project/ontology/shared.ttl").symlink_to("../../shared.ttl")
    write("shared.ttl", ":Shared a owl:Class .")
    commit()
    assert changed(cli, "HEAD~1", "HEAD") == [("added", "Shared")]
