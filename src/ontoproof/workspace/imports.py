"""Resolving owl:imports without a network."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import count
from pathlib import Path

from ontoproof.base import files, journal
from ontoproof.base.errors import ReadError
from ontoproof.base.findings import Finding
from ontoproof.base.paths import display_path
from ontoproof.rdf.terms import NamedNode, Triple
from ontoproof.rdf.vocab import OWL, RDF, RDFS, SH, XSD
from ontoproof.syntax.reading import read_source, unreadable
from ontoproof.syntax.rules.broken_catalog import BROKEN_CATALOG
from ontoproof.syntax.rules.unresolved_import import UNRESOLVED_IMPORT
from ontoproof.syntax.source import Role, Source
from ontoproof.syntax.syntaxes import by_extension
from ontoproof.workspace.catalog import CATALOG_NAME, Catalog, local_path, read_catalog

_NEIGHBOUR_BYTES = 5_000_000

ReadSource = Callable[[Path, Role, int], Source]


def _key(iri: str) -> str:
    """People write an ontology's IRI both with and without its final # or /."""
    return iri.rstrip("#/")


# The engine knows these languages itself; their RDF descriptions are not OWL 2 DL.
_BUILT_IN = frozenset(_key(namespace.iri) for namespace in (RDF, RDFS, OWL, XSD, SH))


@dataclass
class Imports:
    # The files that were loaded only because something imports them.
    added: list[Source] = field(default_factory=list)
    # For each resolved owl:imports triple, the file that it stands for.
    targets: dict[Triple, Source] = field(default_factory=dict)
    findings: list[Finding] = field(default_factory=list)


def resolve_imports(
    given: Sequence[Source], pool: Sequence[Path], root: Path | None = None, read: ReadSource = read_source
) -> Imports:
    """Follows imports through the given files, catalogs, file: IRIs and `pool`, in that order.

    A catalog counts if it lies beside the importing file, above it within `root`, or beside any other loaded file.
    """
    return _Resolver(given, pool, root, read).run()


class _Resolver:
    def __init__(self, given: Sequence[Source], pool: Sequence[Path], root: Path | None, read: ReadSource) -> None:
        self._pool, self._root, self._read_source = pool, root, read
        self._result = Imports()
        self._file_numbers = count(len(given))
        self._parsed = {source.path.resolve(): source for source in given}
        self._catalogs: dict[Path, Catalog] = {}
        self._loaded: list[Source] = []
        self._by_iri: dict[str, Source] = {}
        self._pending: list[tuple[Source, Triple]] = []
        for source in given:
            self._include(source)

    def run(self) -> Imports:
        # A file that one import brings in may be what another was looking for.
        while True:
            attempted, self._pending = self._pending, []
            unresolved = [(source, triple) for source, triple in attempted if not self._resolve(source, triple)]
            self._pending += unresolved
            if len(unresolved) == len(attempted):
                break
        self._result.findings += (self._unresolved(source, triple) for source, triple in self._pending)
        return self._result

    def _include(self, source: Source) -> None:
        self._loaded.append(source)
        for iri in _names_of(source):
            self._by_iri.setdefault(iri, source)
        imports = source.graph.with_predicate(OWL.imports)
        self._pending += ((source, triple) for triple in imports if _key(triple[2].value) not in _BUILT_IN)

    def _resolve(self, importer: Source, triple: Triple) -> bool:
        iri = triple[2].value
        target = self._by_iri.get(_key(iri))
        if target is None:
            path = next((path for path in self._candidates(importer, iri) if journal.is_file(path)), None)
            pooled = (
                source
                for source in map(self._read, self._pool)
                if _key(iri) in _names_of(source) or not source.is_whole
            )
            target = (
                self._read(path)
                if path
                else next((source for source in pooled if source.is_whole or source not in self._loaded), None)
            )
        if target is None:
            return False
        if target not in self._loaded:
            self._result.added.append(target)
            self._include(target)
        self._result.targets[triple] = target
        return True

    def _read(self, path: Path) -> Source:
        if path.resolve() not in self._parsed:
            self._parsed[path.resolve()] = self._read_source(path, Role.IMPORT, next(self._file_numbers))
        return self._parsed[path.resolve()]

    def _candidates(self, importer: Source, iri: str) -> Iterator[Path]:
        above = [
            folder for folder in importer.path.absolute().parents if self._root and folder.is_relative_to(self._root)
        ]
        folders = [importer.path.parent, *above, *(source.path.parent for source in self._loaded)]
        paths = list(dict.fromkeys((folder / CATALOG_NAME).resolve() for folder in dict.fromkeys(folders)))
        for path in paths:
            catalog = self._catalog(path)
            paths += (follower.resolve() for follower in catalog.followers if follower.resolve() not in paths)
            if found := catalog.lookup(iri):
                yield found
        if found := local_path(iri):
            yield found

    def _catalog(self, path: Path) -> Catalog:
        if path not in self._catalogs:
            try:
                self._catalogs[path] = read_catalog(path) if journal.is_file(path) else Catalog()
            except ReadError as error:
                self._catalogs[path] = Catalog()
                self._result.findings.append(unreadable(BROKEN_CATALOG, error, display_path(path)))
        return self._catalogs[path]

    def _unresolved(self, importer: Source, triple: Triple) -> Finding:
        iri = triple[2].value
        message, help_text = f"the import <{iri}> cannot be resolved offline", None
        if missing := next(self._candidates(importer, iri), None):
            message += f": {display_path(missing)} does not exist"
        elif neighbour := self._neighbour(importer, iri):
            help_text = f"{neighbour.name} is that ontology. Give it too, or its whole folder."
        return UNRESOLVED_IMPORT.finding(message, importer.locate(triple), subject=iri, help=help_text)

    def _neighbour(self, importer: Source, iri: str) -> Source | None:
        for path in journal.listing(importer.path.parent):
            is_small_rdf = path.suffix.lower() in by_extension() and files.size(path) < _NEIGHBOUR_BYTES
            if (
                is_small_rdf
                and _key(iri).encode() in journal.read_bytes(path)
                and _key(iri) in _names_of(self._read(path))
            ):
                return self._read(path)
        return None


def _names_of(source: Source) -> list[str]:
    """The IRIs and version IRIs under which a file can be imported."""
    versions = (version for _, _, version in source.graph.with_predicate(OWL.versionIRI))
    return [_key(node.value) for node in (*source.ontologies, *versions) if isinstance(node, NamedNode)]
