"""Following imports to local files."""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from functools import cache, cached_property
from itertools import count
from pathlib import Path

from ontoproof.base import journal
from ontoproof.base.paths import local_path
from ontoproof.rdf.vocab import OWL
from ontoproof.syntax.reading import read_source
from ontoproof.syntax.source import Locate, Role, Source, nowhere
from ontoproof.workspace.catalog import Catalogs
from ontoproof.workspace.imports import reporting
from ontoproof.workspace.imports.contexts import Contexts
from ontoproof.workspace.imports.fitting import fitted
from ontoproof.workspace.imports.names import LANGUAGES, iri_key, is_copy_of, may_hold, names_of, say_the_same
from ontoproof.workspace.imports.result import BuiltIn, Imports, Use
from ontoproof.workspace.imports.siblings import Siblings
from ontoproof.workspace.layout import Layout, excluded_files
from ontoproof.workspace.surroundings import folders_up
from ontoproof.workspace.vocabularies.built_in import Standard, standard_named
from ontoproof.workspace.vocabularies.cache import local_copy
from ontoproof.workspace.vocabularies.lock import Lock, Vocabulary, lock_of

ReadSource = Callable[[Path, Role, int, Locate], Source]
# The files that an import may mean.
_Search = Callable[[Use], list[Source]]


def resolve_imports(
    given: Sequence[Source], layout: Layout, read: ReadSource = read_source, *, reported: Collection[Source] = ()
) -> Imports:
    """Follows imports in the order that the manual's page on imports gives.

    The imports of the `reported` files are followed too, but nothing is said of them again.
    """
    return _Resolver(given, layout, read).run(reported)


class _Resolver:
    def __init__(self, given: Sequence[Source], layout: Layout, read: ReadSource) -> None:
        self._layout, self._read_source = layout, read
        self._result = Imports()
        self._file_numbers = count(len(given))
        self._given = given
        self._catalogs, self._contexts = Catalogs(), Contexts(layout)
        self._folders_up = cache(lambda folder: folders_up(folder, layout.root))
        self._siblings = cache(lambda folder: Siblings(folder, self._read, self._given_paths))
        self._loaded: dict[Source, None] = {}
        self._folders: dict[Path, None] = {}
        self._by_iri: dict[str, Source] = {}
        self._signatures: dict[Standard, Source] = {}
        self._copies: dict[Vocabulary, Source | None] = {}
        self._uses: list[Use] = []
        self._pending: list[Use] = []
        self._ambiguous: dict[str, list[Source]] = {}
        for source in given:
            self._include(source)

    def run(self, reported: Collection[Source]) -> Imports:
        # A file that one import brings in may be what another was looking for, so each guess waits for surer ways.
        searches = (self._stated, self._found_by_iri, self._ambiguously_found, self._standard, self._joined)
        while any(map(self._advance, searches)):
            pass
        result = self._result
        for use in self._pending:
            if use[0] not in reported:
                result.unresolved.setdefault(iri_key(use[1][2].value), []).append(use)
        uses = [use for use in self._uses if use[0] not in reported]
        result.findings += [
            *(reporting.unresolved(each, self._layout, self._clues(each[0])) for each in result.unresolved.values()),
            *reporting.missing_contexts(source for source in self._loaded if source not in reported),
            *reporting.ambiguous(self._ambiguous, uses, self._layout),
            *reporting.versions_side_by_side(self._loaded, uses, result.targets),
            *reporting.copies_side_by_side((each for each in self._loaded if each not in reported), self._layout),
        ]
        result.findings[:0] = self._catalogs.findings
        self._fit_signatures()
        return result

    def _advance(self, search: _Search) -> bool:
        """Resolves what one search can, and says whether that was anything."""
        attempted, self._pending = self._pending, []
        left = []
        for use in attempted:
            known = self._by_iri.get(iri_key(use[1][2].value))
            if target := known or next(iter(search(use)), None):
                if target not in self._loaded:
                    self._result.added.append(target)
                    self._include(target)
                self._result.targets[use[1]] = target
            else:
                left.append(use)
        self._pending[:0] = left
        return len(left) < len(attempted)

    def _include(self, source: Source) -> None:
        self._loaded[source] = None
        if self._is_local(source):
            self._folders[source.path.parent] = None
        for iri in names_of(source):
            self._by_iri.setdefault(iri, source)
        imports = source.graph.with_predicate(OWL.imports)
        uses = [(source, triple) for triple in imports if iri_key(triple[2].value) not in LANGUAGES]
        self._uses += uses
        self._pending += uses

    def _is_local(self, source: Source) -> bool:
        locked = self._result.pinned.get(source)
        return source not in self._result.built_in and (locked is None or bool(locked.file))

    def _stated(self, use: Use) -> list[Source]:
        return self._first_file(self._addresses(use[0], use[1][2].value))

    def _found_by_iri(self, use: Use) -> list[Source]:
        found = self._candidates(use[0], use[1][2].value)
        return found if len(found) == 1 else []

    def _ambiguously_found(self, use: Use) -> list[Source]:
        if found := self._candidates(use[0], use[1][2].value):
            self._ambiguous[iri_key(use[1][2].value)] = found
            return found
        # Nobody can tell which ontology a file of the imports is while it does not parse.
        return [source for source in self._pool if not source.is_whole and source not in self._loaded]

    def _standard(self, use: Use) -> list[Source]:
        """The project's own copy of a standard vocabulary, under any of its IRIs, or else the built-in signature."""
        importer, iri = use[0], use[1][2].value
        if not (standard := standard_named(iri)):
            return []
        if standard not in self._signatures:
            signature = self._read_source(standard.path, Role.IMPORT, next(self._file_numbers), nowhere)
            copies = [
                *(source for source in (*self._loaded, *self._pool) if is_copy_of(standard, source, signature)),
                *self._first_file(path for each in standard.spellings for path in self._addresses(importer, each)),
                *self._candidates(importer, standard.iri),
            ]
            if not copies and (locked := self._locked(iri)):
                return list(filter(None, [self._copy_of(locked)]))
            self._signatures[standard] = copies[0] if copies else signature
            if not copies:
                self._result.built_in[signature] = BuiltIn(standard.title)
        return [self._signatures[standard]]

    def _joined(self, use: Use) -> list[Source]:
        return [source for source in self._loaded if may_hold(source, use[1][2].value)]

    def _addresses(self, importer: Source, iri: str) -> Iterator[Path]:
        """Where the catalogs within the project, and then the IRI itself, say that the file is."""
        root = self._layout.root
        above = (each for each in self._above(importer) if root and each.is_relative_to(root))
        yield from self._catalogs.lookup(iri, dict.fromkeys([*self._above(importer)[:1], *above, *self._folders]))
        if self._is_local(importer) and (path := local_path(iri)):
            yield path

    def _far_addresses(self, iri: str) -> Iterator[Path]:
        folders = dict.fromkeys(each for folder in self._folders for each in self._folders_up(folder))
        return self._catalogs.lookup(iri, folders)

    def _above(self, importer: Source) -> list[Path]:
        return self._folders_up(importer.path.parent) if self._is_local(importer) else []

    def _candidates(self, importer: Source, iri: str) -> list[Source]:
        """The different files that the first of the remaining ways gives."""
        key = iri_key(iri)
        found = [source for source in self._pool if key in names_of(source)]
        found = found or self._first_file(self._catalogs.lookup(iri, self._above(importer)))
        found = found or self._first_file(self._far_addresses(iri))
        if not found and (vocabulary := self._lock.entry("vocabularies", iri)):
            return list(filter(None, [self._copy_of(vocabulary)]))
        for folder in dict.fromkeys([*self._above(importer)[:1], *self._folders]):
            found = found or [each for each in self._siblings(folder).named(key) if not self._is_excluded(each)]
        return [each for index, each in enumerate(found) if not any(say_the_same(each, one) for one in found[:index])]

    def _first_file(self, paths: Iterable[Path]) -> list[Source]:
        return next(([self._read(path)] for path in paths if journal.is_file(path)), [])

    def _read(self, path: Path) -> Source:
        real = journal.real_path(path)
        if real not in self._parsed:
            self._parsed[real] = self._read_source(
                path, Role.IMPORT, next(self._file_numbers), self._contexts.beside(path)
            )
        return self._parsed[real]

    def _locked(self, iri: str) -> Vocabulary | None:
        standard = standard_named(iri)
        aliases = (each for each in self._lock.vocabularies if standard and standard_named(each.iri) == standard)
        return self._lock.entry("vocabularies", iri) or next(aliases, None)

    def _copy_of(self, vocabulary: Vocabulary) -> Source | None:
        if vocabulary not in self._copies:
            self._copies[vocabulary] = None
            if copy := local_copy(self._lock, vocabulary):
                real = journal.real_path(copy[0])
                if real not in self._parsed:
                    number, locate = next(self._file_numbers), self._contexts.beside(self._lock.path)
                    self._parsed[real] = read_source(copy[0], Role.IMPORT, number, locate, vocabulary.base_iri)
                self._copies[vocabulary] = self._parsed[real]
                self._result.pinned[self._parsed[real]] = vocabulary
        return self._copies[vocabulary]

    def _is_excluded(self, source: Source) -> bool:
        return journal.real_path(source.path) in self._excluded

    def _clues(self, use: Use) -> reporting.Clues:
        importer, iri = use[0], use[1][2].value
        missing = next(self._addresses(importer, iri), None) or next(self._far_addresses(iri), None)
        nearby = [source for folder in self._folders for source in self._siblings(folder).named(iri_key(iri))]
        return reporting.Clues(missing, self._locked(iri), next(iter(nearby), None))

    def _fit_signatures(self) -> None:
        result = self._result
        others = [source.graph for source in self._loaded if source not in result.built_in]
        fits = fitted(list(result.built_in), others)
        renewed = {old: new for old, (new, _) in fits.items()}
        result.built_in = {new: BuiltIn(result.built_in[old].title, demoted) for old, (new, demoted) in fits.items()}
        result.added = [renewed.get(source, source) for source in result.added]
        result.targets = {triple: renewed.get(source, source) for triple, source in result.targets.items()}

    @cached_property
    def _parsed(self) -> dict[Path, Source]:
        return dict(self._given_paths)

    @cached_property
    def _given_paths(self) -> dict[Path, Source]:
        return {journal.real_path(source.path): source for source in self._given}

    @cached_property
    def _pool(self) -> list[Source]:
        return [self._read(path) for path in self._layout.imports]

    @cached_property
    def _lock(self) -> Lock:
        return lock_of(self._layout)

    @cached_property
    def _excluded(self) -> set[Path]:
        root = self._layout.root
        return excluded_files(root, self._layout.config) if root else set()
