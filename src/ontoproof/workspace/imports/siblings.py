"""Finding a file in a folder by its ontology IRI, without parsing every file."""

import re
from collections.abc import Callable, Container
from pathlib import Path

from ontoproof.base import journal
from ontoproof.syntax.source import Source
from ontoproof.syntax.syntaxes import holds_rdf, possible_extensions
from ontoproof.workspace.imports.names import names_of


class Siblings:
    def __init__(self, folder: Path, read: Callable[[Path], Source], passed_over: Container[Path]) -> None:
        """`passed_over` holds real paths."""
        self._read = read
        paths = [path for path in journal.listing(folder) if journal.real_path(path) not in passed_over]
        self._unparsed = {path: text for path in paths if (text := _opening_of_ontology(path))}
        self._by_name: dict[str, dict[Source, None]] = {}

    def named(self, key: str) -> list[Source]:
        # Prefixes and entities may split the IRI anywhere, but leave its last word whole.
        last_word = "".join(re.findall(r"[A-Za-z0-9]+", re.sub(r"\.[a-z]{2,6}$", "", key))[-1:]).encode()
        for path in [path for path, text in self._unparsed.items() if last_word in text]:
            del self._unparsed[path]
            for name in names_of(source := self._read(path)):
                self._by_name.setdefault(name, {})[source] = None
        return sorted(self._by_name.get(key, ()), key=lambda source: source.name)


def _opening_of_ontology(path: Path) -> bytes:
    """Nothing for a file that has no ontology header to all appearances."""
    try:
        # A file that is no RDF today may be so tomorrow, so the journal sees it first.
        text = journal.opening(path).replace(b"\0", b"") if path.suffix.lower() in possible_extensions() else b""
        return text if b"ntology" in text and holds_rdf(path) else b""
    except OSError:
        return b""
