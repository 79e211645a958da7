"""Local copies of remote JSON-LD contexts."""

from functools import cached_property, partial
from pathlib import Path

from ontoproof.base import journal
from ontoproof.syntax.source import Locate
from ontoproof.workspace.catalog import Catalogs
from ontoproof.workspace.layout import Layout
from ontoproof.workspace.surroundings import folders_up
from ontoproof.workspace.vocabularies.cache import local_copy
from ontoproof.workspace.vocabularies.lock import Lock, lock_of


class Contexts:
    def __init__(self, layout: Layout) -> None:
        self._layout, self._catalogs = layout, Catalogs()

    def beside(self, path: Path) -> Locate:
        """For the file at `path`: what a catalog beside or above it gives, or else the lock file."""
        return partial(self._locate, path.parent)

    def _locate(self, folder: Path, iri: str) -> Path | None:
        listed = self._catalogs.lookup(iri, folders_up(folder, self._layout.root))
        if found := next(filter(journal.is_file, listed), None):
            return found
        entry = self._lock.entry("contexts", iri)
        copy = local_copy(self._lock, entry) if entry else None
        return copy[0] if copy else None

    @cached_property
    def _lock(self) -> Lock:
        return lock_of(self._layout)
