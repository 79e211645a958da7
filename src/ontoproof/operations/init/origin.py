"""Where other machines can get the Ontoproof that is running. It is on no package index, so that is a git address."""

import json
import re
from dataclasses import dataclass
from importlib.metadata import distribution
from pathlib import Path
from urllib.parse import urlsplit
from urllib.request import url2pathname

from ontoproof.base.errors import OntoproofError
from ontoproof.workspace.git import git_output, repository_top

_ADDRESS = re.compile(r"(?:(?:https?|ssh|git)://(?:[\w.-]+@)?[\w.-]+(?::\d+)?|file://)/[\w.~%+/:-]+")
_REVISION = re.compile(r"\w[\w.+/-]*")


@dataclass(frozen=True)
class Origin:
    repository: str
    revision: str

    @property
    def is_remote(self) -> bool:
        return not self.repository.startswith("file:")

    @property
    def action(self) -> str | None:
        """What a workflow's `uses` takes, which only a repository on GitHub has."""
        parts = urlsplit(self.repository)
        name = parts.path.strip("/").removesuffix(".git")
        return f"{name}@{self.revision}" if parts.hostname == "github.com" and name.count("/") == 1 else None


def parse_origin(source: str) -> Origin:
    """From `URL@REVISION`, with or without pip's `git+`."""
    address, _, revision = source.removeprefix("git+").rpartition("@")
    if origin := _origin(address, revision):
        return origin
    # The value is not repeated, for it may hold a password.
    raise OntoproofError(
        "--source needs a git address and a tag or commit, as in https://HOST/OWNER/ontoproof.git@REVISION"
    )


def installed_origin() -> Origin | None:
    return origin_in(distribution("ontoproof").read_text("direct_url.json") or "{}")


def origin_in(direct_url: str) -> Origin | None:
    """From the installer's record. None for a wheel, and for a source that only this machine has."""
    try:
        record = json.loads(direct_url)
        address, checkout = record["url"], record.get("vcs_info", {})
        if record.get("subdirectory"):
            return None
        if checkout.get("vcs") == "git":
            origin = _origin(address, checkout["commit_id"])
        else:
            origin = _origin_of_clone(Path(url2pathname(urlsplit(address).path))) if "dir_info" in record else None
    except (ValueError, KeyError, TypeError, AttributeError):
        return None
    return origin if origin and origin.is_remote else None


def _origin_of_clone(folder: Path) -> Origin | None:
    is_pushed = git_output(folder, "for-each-ref", "--count=1", "--contains=HEAD", "refs/remotes/origin")
    if not is_pushed or repository_top(folder) != folder.resolve():
        return None
    return _origin(git_output(folder, "config", "remote.origin.url"), git_output(folder, "rev-parse", "HEAD"))


def _origin(address: str, revision: str) -> Origin | None:
    if short := re.fullmatch(r"([\w.-]+@[\w.-]+):/?(.+)", address):
        address = f"ssh://{short[1]}/{short[2]}"
    # Over HTTP the user's name may itself be a token; over SSH it is needed, and only a password is secret.
    secret = r"(?<=://)([^/:@]*)(?::[^/]*)?@" if address.startswith("ssh:") else r"(?<=://)()[^/]*@"
    address = re.sub(secret, lambda found: found[1] and f"{found[1]}@", re.split("[?#]", address)[0], count=1)
    return Origin(address, revision) if _ADDRESS.fullmatch(address) and _REVISION.fullmatch(revision) else None
