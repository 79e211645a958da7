"""A few of the statements of a file that may be large, without holding the others."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from pathlib import Path

from ontoproof.base import files
from ontoproof.base.paths import file_iri
from ontoproof.rdf.graph import Graph
from ontoproof.rdf.oxigraph import Parser
from ontoproof.rdf.terms import Triple
from ontoproof.syntax.reading import read_source
from ontoproof.syntax.source import Role
from ontoproof.syntax.text_lines import Lines


def skim(path: Path, is_wanted: Callable[[Triple], bool]) -> Graph:
    """Faults are passed over. Anything but sound Turtle in UTF-8 is read whole after all."""
    if path.suffix.lower() == ".ttl" and files.unsaved_content(path) is None:
        with suppress(SyntaxError, UnicodeError, OSError, MemoryError), path.open("rb") as file:
            return Graph(filter(is_wanted, Parser(_Encoded(Lines(file, "utf-8")), "ttl", file_iri(path))))
    return Graph(filter(is_wanted, read_source(path, Role.DATA, 0).triples))


class _Encoded:
    def __init__(self, lines: Iterable[str]) -> None:
        self._lines, self._ready = iter(lines), bytearray()

    def read(self, size: int, /) -> bytes:
        while len(self._ready) < size and (line := next(self._lines, "")):
            self._ready += line.encode()
        piece = bytes(self._ready[:size])
        del self._ready[:size]
        return piece
