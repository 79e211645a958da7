"""Files parsed for one load of a project, kept for the next."""

from pathlib import Path

from ontoproof.base import journal
from ontoproof.syntax.reading import read_source
from ontoproof.syntax.source import Locate, Role, Source, nowhere
from ontoproof.workspace.imports import ReadSource

# Findings name files relative to the working folder, so that counts too.
_Key = tuple[Path, Path, Role, int]


class ParsedFiles:
    def __init__(self, earlier: "ParsedFiles | None" = None, read: ReadSource = read_source) -> None:
        """What `earlier` parsed is used again where the file is unchanged, and otherwise let go."""
        self._earlier, self._read = earlier._now if earlier else {}, read
        self._now: dict[_Key, tuple[journal.Journal, Source]] = {}

    def read(self, path: Path, role: Role, file_number: int, locate: Locate = nowhere) -> Source:
        key = Path.cwd(), path, role, file_number
        seen, source = self._earlier.pop(key, ({}, None))
        is_moved = source and any(locate(iri) != found for iri, found in source.contexts.items())
        if source is None or is_moved or not seen or not journal.still_holds(seen):
            with journal.recording() as seen:
                source = self._read(path, role, file_number, locate)
        self._now[key] = seen, source
        return source
