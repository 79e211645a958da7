"""Where other machines can get the Ontoproof that is running. It is on no package index, so that is a git address."""

import hashlib
import json
import re
from collections.abc import Iterator
from dataclasses import dataclass
from importlib.metadata import distribution
from pathlib import Path
from urllib.parse import urlsplit
from urllib.request import url2pathname

from ontoproof.base.errors import OntoproofError
from ontoproof.workspace.git import git_output, repository_top

_ADDRESS = re.compile(r"(?:(?:https?|ssh|git)://(?:[\w.-]+@)?[\w.-]+(?::\d+)?|file://)/[\w.~%+/:-]+")
_REVISION = re.compile(r"\w[\w.+/-]*")
# Eight digits are likelier a date.
_SHORT_HASH = re.compile(r"(?!\d{8}$)[0-9a-f]{7,39}")
_MOST_COMMITS = 50


@dataclass(frozen=True)
class Origin:
    repository: str
    revision: str

    @property
    def is_remote(self) -> bool:
        return not self.repository.startswith("file:")

    @property
    def needs_a_key(self) -> bool:
        """Whether a workflow would fetch it over SSH, for which a runner has no key of its own."""
        return self.repository.startswith("ssh:") and not self.action

    @property
    def action(self) -> str | None:
        """What a workflow's `uses` takes, which only a repository on GitHub has."""
        parts = urlsplit(self.repository)
        name = parts.path.strip("/").removesuffix(".git")
        return f"{name}@{self.revision}" if parts.hostname == "github.com" and name.count("/") == 1 else None


def parse_origin(source: str) -> Origin:
    """From `URL@REVISION`, with or without pip's `git+`."""
    address, _, revision = source.removeprefix("git+").rpartition("@")
    if _SHORT_HASH.fullmatch(revision):
        raise OntoproofError(
            f"--source has the shortened hash {revision}, which a workflow cannot fetch; "
            f"give the full one (`git rev-parse {revision}` in a clone), or a tag"
        )
    if origin := _origin(address, revision):
        return origin
    # The value is not repeated, for it may hold a password.
    raise OntoproofError(
        "--source needs a git address and a tag or commit, as in https://HOST/OWNER/ontoproof.git@REVISION"
    )


def installed_origin() -> Origin | None:
    return origin_in(distribution("ontoproof").read_text("direct_url.json") or "{}", Path(__file__).parents[2])


def origin_in(direct_url: str, package: Path | None = None) -> Origin | None:
    """From the installer's record. None for a wheel, and for a source that only this machine has.

    `package` is the folder that was installed.
    """
    try:
        record = json.loads(direct_url)
        address, checkout = record["url"], record.get("vcs_info", {})
        if record.get("subdirectory"):
            return None
        if checkout.get("vcs") == "git":
            origin = _origin(address, checkout["commit_id"])
        else:
            origin = (
                _origin_of_clone(Path(url2pathname(urlsplit(address).path)), package) if "dir_info" in record else None
            )
    except (ValueError, KeyError, TypeError, AttributeError, OSError):
        return None
    return origin if origin and origin.is_remote else None


def _origin_of_clone(folder: Path, package: Path | None) -> Origin | None:
    """The clone may have moved on since, or have been edited, so its commits are compared with what is installed."""
    if repository_top(folder) != folder.resolve():
        return None
    visited = git_output(folder, "log", "--walk-reflogs", f"--max-count={_MOST_COMMITS}", "--format=%H", "HEAD")
    for commit in dict.fromkeys([git_output(folder, "rev-parse", "HEAD"), *visited.split()]):
        is_pushed = git_output(folder, "for-each-ref", "--count=1", f"--contains={commit}", "refs/remotes/origin")
        if is_pushed and (package is None or _is_installed(folder, commit, package)):
            return _origin(git_output(folder, "config", "remote.origin.url"), commit)
    return None


def _is_installed(clone: Path, commit: str, package: Path) -> bool:
    listed = git_output(clone, "ls-tree", "-r", "-z", f"{commit}:src/{package.name}").split("\0")
    blobs = {package / name: about.split()[2] for about, _, name in (each.partition("\t") for each in listed if each)}
    has_no_other_code = blobs.keys() >= set(package.rglob("*.py"))
    return has_no_other_code and all(path.is_file() and blob in _blob_names(path) for path, blob in blobs.items())


def _blob_names(path: Path) -> Iterator[str]:
    """What git calls this content, also if the checkout changed its line endings."""
    content = path.read_bytes()
    for each in (content, content.replace(b"\r\n", b"\n")):
        yield hashlib.sha1(b"blob %d\0%b" % (len(each), each), usedforsecurity=False).hexdigest()


def _origin(address: str, revision: str) -> Origin | None:
    if short := re.fullmatch(r"([\w.-]+@[\w.-]+):/?(.+)", address):
        address = f"ssh://{short[1]}/{short[2]}"
    # Over HTTP the user's name may itself be a token; over SSH it is needed, and only a password is secret.
    secret = r"(?<=://)([^/:@]*)(?::[^/]*)?@" if address.startswith("ssh:") else r"(?<=://)()[^/]*@"
    address = re.sub(secret, lambda found: found[1] and f"{found[1]}@", re.split("[?#]", address)[0], count=1)
    return Origin(address, revision) if _ADDRESS.fullmatch(address) and _REVISION.fullmatch(revision) else None
