"""Reading a revision of a git repository. Neither the work tree nor the index is touched."""

import os
import subprocess
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path, PurePosixPath

from ontoproof.base.errors import OntoproofError

_LINK_MODE = b"120000"


@dataclass(frozen=True)
class Repository:
    root: Path

    @classmethod
    def around(cls, folder: Path) -> "Repository":
        found = _git(folder, "rev-parse", "--show-toplevel")
        return cls(Path(os.fsdecode(found.removesuffix(b"\n"))).resolve())

    def tree(self, revision: str) -> str | None:
        """The id of the revision's tree; None if git does not know the revision."""
        if revision.startswith(("-", "^")):
            return None
        try:
            return _git(self.root, "rev-parse", "--verify", "--quiet", f"{revision}^{{tree}}").decode().strip()
        except OntoproofError:
            return None

    def extract(self, tree: str, folder: Path, wanted: Callable[[PurePosixPath], bool]) -> None:
        """Writes the wanted files into `folder`, with the links that stay inside it."""
        entries = [entry for entry in self._entries(tree) if entry[0] == _LINK_MODE or wanted(entry[2])]
        blobs = _git(self.root, "cat-file", "--batch", stdin=b"".join(blob + b"\n" for _, blob, _ in entries))
        links, offset = {}, 0
        for mode, _, path in entries:
            start = blobs.index(b"\n", offset) + 1
            size = blobs[offset:start].split()[-1]
            if not size.isdigit():
                raise OntoproofError(f"git does not have the content of {path}; run `git fetch`")
            content, offset = blobs[start : start + int(size)], start + int(size) + 1
            (folder / path).parent.mkdir(parents=True, exist_ok=True)
            if mode == _LINK_MODE:
                links[folder / path] = os.fsdecode(content)
            else:
                (folder / path).write_bytes(content)
        for link, target in links.items():
            link.symlink_to(target)
        # Not resolve(), which raises on a loop.
        outside = [link for link in links if not Path(os.path.realpath(link)).is_relative_to(folder)]
        for link in outside:
            link.unlink()

    def _entries(self, tree: str) -> Iterator[tuple[bytes, bytes, PurePosixPath]]:
        for line in filter(None, _git(self.root, "ls-tree", "-r", "-z", "--full-tree", tree).split(b"\0")):
            description, _, name = line.partition(b"\t")
            mode, kind, blob = description.split()
            path = PurePosixPath(os.fsdecode(name))
            if kind == b"blob" and not path.is_absolute() and ".." not in path.parts:
                yield mode, blob, path


def _git(folder: Path, *arguments: str, stdin: bytes = b"") -> bytes:
    try:
        done = subprocess.run(["git", *arguments], cwd=folder, input=stdin, capture_output=True, check=False)
    except FileNotFoundError:
        raise OntoproofError("git is not installed") from None
    if done.returncode:
        raise OntoproofError("git says: " + " ".join(done.stderr.decode(errors="replace").split()))
    return done.stdout
