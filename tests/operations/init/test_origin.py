import json
import subprocess

import pytest

from ontoproof.operations.init.origin import Origin, origin_in, parse_origin


def from_git(url):
    return json.dumps({"url": url, "vcs_info": {"vcs": "git", "commit_id": "abc123"}})


@pytest.mark.parametrize(
    ("url", "repository"),
    [
        ("https://example.org/team/tool.git", "https://example.org/team/tool.git"),
        ("https://token@example.org/team/tool", "https://example.org/team/tool"),
        ("https://me:p@ss@example.org:8443/tool?key=secret", "https://example.org:8443/tool"),
        ("https://${USER}:${TOKEN}@example.org/tool", "https://example.org/tool"),
        ("ssh://git:secret@example.org/tool", "ssh://git@example.org/tool"),
        ("git@example.org:team/tool.git", "ssh://git@example.org/team/tool.git"),
    ],
)
def test_the_address_is_kept_without_its_credentials(url, repository):
    assert origin_in(from_git(url)) == parse_origin(f"git+{url}@abc123") == Origin(repository, "abc123")


@pytest.mark.parametrize(
    "record",
    ["{}", "[]", "not JSON", from_git("file:///tool"), '{"url": "file:///tool.whl", "archive_info": {}}'],
)
def test_what_other_machines_cannot_fetch_is_no_origin(record):
    assert origin_in(record) is None


def test_a_clone_stands_for_its_remote_once_its_commit_is_there(tmp_path):
    def git(*arguments):
        identity = ["-c", "user.name=Test", "-c", "user.email=test@example.org"]
        return subprocess.check_output(["git", *identity, *arguments], cwd=tmp_path, text=True).strip()

    git("init", "--quiet")
    git("commit", "--quiet", "--allow-empty", "--message", "Start")
    git("remote", "add", "origin", "https://token@example.org/tool.git")
    record = json.dumps({"url": tmp_path.as_uri(), "dir_info": {}})
    assert origin_in(record) is None
    git("update-ref", "refs/remotes/origin/main", "HEAD")
    assert origin_in(record) == Origin("https://example.org/tool.git", git("rev-parse", "HEAD"))


def test_only_a_repository_on_github_is_an_action():
    assert parse_origin("git@github.com:OWNER/NAME.git@v1").action == "OWNER/NAME@v1"
    assert parse_origin("https://example.org/OWNER/NAME@v1").action is None


def test_the_commit_that_is_installed_is_pinned_after_the_clone_has_moved_on(tmp_path):
    clone, package = tmp_path / "clone", tmp_path / "site-packages" / "tool"

    def commit(text):
        (clone / "src" / "tool").mkdir(parents=True, exist_ok=True)
        (clone / "src" / "tool" / "main.py").write_bytes(text)
        identity = ["-c", "user.name=Test", "-c", "user.email=test@example.org"]
        for arguments in ("init -q", "add .", "commit -qm Change", "update-ref refs/remotes/origin/main HEAD"):
            subprocess.run(["git", *identity, *arguments.split()], cwd=clone, check=True)
        return subprocess.check_output(["git", "rev-parse", "HEAD"], cwd=clone, text=True).strip()

    def pinned_with(text):
        (package / "main.py").write_bytes(text)
        origin = origin_in(json.dumps({"url": clone.as_uri(), "dir_info": {}}), package)
        return origin and origin.revision

    first, second = commit(b"one\n"), commit(b"two\n")
    subprocess.run(["git", "remote", "add", "origin", "https://example.org/tool.git"], cwd=clone, check=True)
    package.mkdir(parents=True)
    assert [pinned_with(text) for text in (b"one\n", b"two\r\n", b"edited\n")] == [first, second, None]
    (package / "uncommitted.py").write_text("")
    assert pinned_with(b"two\n") is None


@pytest.mark.parametrize(("revision", "status"), [("92bbb93", 2), ("1234567", 2), ("a" * 40, 0), ("20260101", 0)])
def test_a_hash_must_be_whole_for_a_workflow_to_fetch_it(cli, tmp_path, revision, status):
    result = cli("init", tmp_path, "--source", f"https://example.org/team/tool@{revision}")
    assert (result.status, "shortened hash" in result.err, any(tmp_path.iterdir())) == (
        status,
        bool(status),
        not status,
    )


@pytest.mark.parametrize(("host", "is_told"), [("example.org", True), ("github.com", False)])
def test_an_address_that_needs_a_key_leaves_a_to_do(cli, tmp_path, host, is_told):
    assert ("a runner has no key" in cli("init", tmp_path, "--source", f"git@{host}:OWNER/NAME.git@v1").out) == is_told
