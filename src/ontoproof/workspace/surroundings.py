"""The folders around a file that belong to the same repository."""

from pathlib import Path

from ontoproof.base import journal
from ontoproof.workspace.config import CONFIG_NAME


def folders_up(folder: Path, root: Path | None = None) -> list[Path]:
    """A folder and those above it, as far as the top of its git repository, or the project's `root` if that is higher.

    Outside git, the nearest ontoproof.toml or the working folder is the top, whichever is higher.
    """
    folders = [folder.absolute(), *folder.absolute().parents]
    if repository := next((each for each in folders if journal.exists(each / ".git")), None):
        tops = [repository]
    else:
        configured = (each for each in folders if journal.is_file(each / CONFIG_NAME))
        tops = [next(configured, folders[0]), Path.cwd()]
    return folders[: 1 + max(folders.index(top) for top in (*tops, root) if top in folders)]
