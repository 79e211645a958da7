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
