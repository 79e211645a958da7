"""Questions for git that may go unanswered: Ontoproof works without git, and outside a repository."""

import os
import re
from collections.abc import Callable
from pathlib import Path

from ontoproof.base import files

# Enough to tell an edited file from a generated one, and quick in the longest history.
_RECENT_COMMITS = 2000
_MACHINE = re.compile(r"(?i)\bbot\b|github[ -]actions?|gitlab[ -]ci|travis|jenkins")


def git_output(folder: Path, *arguments: str) -> str:
    """Empty if git is missing or fails."""
    import subprocess

    command = ["git", "-c", "core.fsmonitor=false", *arguments]
    try:
        done = subprocess.run(command, cwd=folder, stdin=subprocess.DEVNULL, capture_output=True)
    except OSError:
        return ""
    return os.fsdecode(done.stdout).removesuffix("\n") if done.returncode == 0 else ""


def repository_top(folder: Path) -> Path | None:
    top = git_output(folder, "rev-parse", "--show-toplevel")
    return Path(top).resolve() if top else None


def ignoring(folder: Path) -> Callable[[Path], bool]:
    """Tells the paths below `folder` that a clone would not have, because git ignores them."""
    listed = git_output(folder, "ls-files", "-z", "--others", "--ignored", "--exclude-standard", "--directory")
    ignored = {folder / name for name in listed.split("\0") if name}
    # A folder that git ignores altogether is no part of the repository around it.
    if folder in ignored:
        return lambda _: False

    def is_ignored(path: Path) -> bool:
        if ignored and (path in ignored or not ignored.isdisjoint(path.parents)):
            return True
        # The list has only what is on disk.
        is_new = files.unsaved_content(path) is not None and not path.exists()
        return is_new and bool(git_output(folder, "check-ignore", "--", str(path)))

    return is_ignored


def changes(folder: Path) -> dict[str, list[int]]:
    """For each file, by relative path, the commits in which a person changed it. The latest commit is 0."""
    options = ("-z", "--name-only", "--relative", "--no-renames", "--no-show-signature", "--format=%x01%an")
    log = git_output(folder, "log", f"--max-count={_RECENT_COMMITS}", *options, "--", ".")
    found: dict[str, list[int]] = {}
    for age, commit in enumerate(log.split("\x01")[1:]):
        author, _, names = commit.partition("\0")
        if not _MACHINE.search(author):
            for name in filter(None, names.removeprefix("\n").split("\0")):
                found.setdefault(name, []).append(age)
    return found
