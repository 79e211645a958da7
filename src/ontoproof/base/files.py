"""The files as Ontoproof sees them: those on disk, with the text of unsaved ones laid over them."""

import codecs
import glob
import os
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from fnmatch import fnmatch
from pathlib import Path

_unsaved: ContextVar[Mapping[Path, bytes] | None] = ContextVar("unsaved", default=None)


@contextmanager
def overlaid(texts: Mapping[Path, str]) -> Iterator[None]:
    """Within the block each of these files holds that text, whether or not it is on disk."""
    # The mark overrules an encoding that the text declares for its saved form.
    contents = {path.resolve(): codecs.BOM_UTF8 + text.encode(errors="surrogatepass") for path, text in texts.items()}
    token = _unsaved.set(contents)
    try:
        yield
    finally:
        _unsaved.reset(token)


def unsaved_content(path: Path) -> bytes | None:
    contents = _unsaved.get()
    return contents.get(path.resolve()) if contents else None


def read_bytes(path: Path, most: int = -1, start: int = 0) -> bytes:
    if (content := unsaved_content(path)) is not None:
        return content[start : None if most < 0 else start + most]
    with path.open("rb") as file:
        if start:
            file.seek(start)
        return file.read(most)


def size(path: Path) -> int:
    content = unsaved_content(path)
    return path.stat().st_size if content is None else len(content)


def is_file(path: Path) -> bool:
    return unsaved_content(path) is not None or path.is_file()


def is_dir(path: Path) -> bool:
    return path.is_dir() or any(_unsaved_below(path))


def exists(path: Path) -> bool:
    return path.exists() or is_file(path) or is_dir(path)


def entries(folder: Path) -> tuple[list[str], list[str]]:
    """The names of the folders and of the other things in a folder, sorted; none if it is missing."""
    is_folder = {parts[0]: len(parts) > 1 for parts in _unsaved_below(folder) if parts}
    if folder.is_dir():
        with os.scandir(folder) as found:
            is_folder |= {entry.name: os.path.isdir(entry) for entry in found}  # noqa: PTH112 (never raises)
    names = sorted(is_folder)
    return [name for name in names if is_folder[name]], [name for name in names if not is_folder[name]]


def matching(root: Path, pattern: str) -> list[Path]:
    """The files and folders that a glob pattern finds from a folder, sorted."""
    found = set(glob.glob(pattern, root_dir=root, recursive=True))  # noqa: PTH207 (passes over hidden files)
    wanted = Path(pattern).parts
    fixed = next((place for place, part in enumerate(wanted) if glob.has_magic(part)), len(wanted))
    for parts in _unsaved_below(root.joinpath(*wanted[:fixed])):
        starts = (parts[:length] for length in range(1, len(parts) + 1))
        found.update(str(Path(*wanted[:fixed], *start)) for start in starts if _fits(start, wanted[fixed:]))
    return [root / name for name in sorted(found)]


def _fits(names: Sequence[str], pattern: Sequence[str]) -> bool:
    if not pattern or not names:
        return not names and set(pattern) <= {"**"}
    is_allowed = pattern[0].startswith(".") or not names[0].startswith(".")
    if pattern[0] == "**":
        return _fits(names, pattern[1:]) or (is_allowed and _fits(names[1:], pattern))
    return is_allowed and fnmatch(names[0], pattern[0]) and _fits(names[1:], pattern[1:])


def _unsaved_below(folder: Path) -> list[tuple[str, ...]]:
    if not (contents := _unsaved.get()):
        return []
    folder = folder.resolve()
    return [path.relative_to(folder).parts for path in contents if path.is_relative_to(folder)]
