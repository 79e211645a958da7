"""Questions for git that may go unanswered: `init` works without git, and outside a repository."""

import os
import subprocess
from collections.abc import Sequence
from pathlib import Path


def git_output(folder: Path, *arguments: str, given: str = "") -> str:
    """Empty if git is missing or fails."""
    try:
        done = subprocess.run(["git", *arguments], cwd=folder, input=os.fsencode(given), capture_output=True)
    except OSError:
        return ""
    return os.fsdecode(done.stdout).removesuffix("\n") if done.returncode == 0 else ""


def repository_top(folder: Path) -> Path | None:
    top = git_output(folder, "rev-parse", "--show-toplevel")
    return Path(top).resolve() if top else None


def ignored(folder: Path, names: Sequence[str]) -> set[str]:
    """Those of the files, relative to `folder`, that a clone would not have because git ignores them."""
    return set(git_output(folder, "check-ignore", "--stdin", "-z", given="\0".join(names)).split("\0")) - {""}
