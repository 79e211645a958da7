"""A loaded project: its files, their merged graphs, and the way back from a triple to its place."""

import os
import time
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property, partial
from itertools import chain
from pathlib import Path

from ontoproof.base.errors import FaultyInput
from ontoproof.base.findings import Location
from ontoproof.rdf.graph import Graph
from ontoproof.rdf.names import Names
from ontoproof.rdf.prefixes import Prefixes
from ontoproof.rdf.tag_case import TagCase
from ontoproof.rdf.terms import Term, Triple
from ontoproof.rdf.vocab import RDF
from ontoproof.syntax.source import Part, Role, Source
from ontoproof.syntax.typed_tags import typed_tags
from ontoproof.workspace.config import Config
from ontoproof.workspace.imports import Contexts, Imports, ReadSource, resolve_imports
from ontoproof.workspace.large_files import numbered_together, reader_for
from ontoproof.workspace.layout import Layout, find_layout
from ontoproof.workspace.shape_discovery import holds_only_shapes, states_logic
from ontoproof.workspace.survey.loose import narrowed


@dataclass(eq=False)
class Project:
    layout: Layout
    # The given files in order, then those that they import.
    sources: Sequence[Source]
    imports: Imports = field(default_factory=Imports)
    parse_seconds: float = 0.0
    imports_seconds: float = 0.0
    # Only in a published view: takes what was withheld out of a file that is read later.
    screen: Callable[[Source], Source] | None = None
    _graphs: dict[tuple[Source, ...], Graph] = field(default_factory=dict, init=False)

    @property
    def config(self) -> Config:
        return self.layout.config

    @property
    def files(self) -> list[Path]:
        """Those of the layout, and those that they import."""
        return [*self.layout.files, *(source.path for source in self.sources)]

    def require_whole(self) -> None:
        """For work that writes the project out. A gate that accepts a missing JSON-LD context passes without a file."""
        if faults := [finding for source in self.sources if not source.is_whole for finding in source.findings]:
            raise FaultyInput("the files cannot be loaded", faults)

    def sources_in(self, *roles: Role) -> list[Source]:
        return [source for source in self.sources if source.role in roles]

    def with_sources(self, sources: Sequence[Source], layout: Layout) -> "Project":
        """Some of the same files. A graph that both projects need is made and indexed once."""
        other = Project(layout, sources, self.imports, screen=self.screen)
        other._graphs = self._graphs
        return other

    def graph_of(self, sources: Iterable[Source]) -> Graph:
        """The union of these files' triples."""
        key = tuple(sources)
        if key not in self._graphs:
            self._graphs[key] = key[0].graph if len(key) == 1 else Graph.union([source.graph for source in key])
        return self._graphs[key]

    @property
    def graph(self) -> Graph:
        """Ontology, imports and data: what the reasoner, the shapes and the questions look at."""
        return self.graph_of(self.checked_sources)

    @cached_property
    def checked_sources(self) -> list[Source]:
        """The files of `graph`. A shapes file is among them only if it states axioms too."""
        return [source for source in self.sources if source.role != Role.SHAPES or states_logic(source.graph)]

    @property
    def own_graph(self) -> Graph:
        """Everything in the user's own files, shapes included; nothing that is only imported."""
        return self.graph_of(self.sources_in(Role.ONTOLOGY, Role.DATA, Role.SHAPES))

    @property
    def whole_graph(self) -> Graph:
        return self.graph_of(self.sources)

    @cached_property
    def prefixes(self) -> Prefixes:
        return Prefixes((each.document.prefixes for each in self.sources), TagCase(partial(typed_tags, self.sources)))

    @cached_property
    def names(self) -> Names:
        return Names(self.whole_graph, self.prefixes, self.config.ontology.languages)

    def source_of(self, triple: Triple) -> Source | None:
        """The first file that states the triple; the user's own come before imported ones."""
        return next((source for source in self.sources if triple in source.graph), None)

    def is_imported(self, triple: Triple) -> bool:
        source = self.source_of(triple)
        return source is not None and source.role == Role.IMPORT

    def locate(self, triple: Triple, part: Part = "statement") -> Location:
        source = self.source_of(triple)
        return source.locate(triple, part) if source else Location()

    def locate_term(self, term: Term) -> Location:
        """Where a term is declared; else where it is first described; else where it is first used."""
        graph = self.whole_graph
        if described := graph.outgoing(term, RDF.type) or graph.about(term):
            return self.locate(self.earliest(described), "subject")
        if used := graph.referring_to(term):
            return self.locate(self.earliest(used), "object")
        as_predicate = [predicate for predicate in graph.predicates if predicate == term]
        first = next(chain.from_iterable(map(graph.with_predicate, as_predicate)), None)
        return self.locate(first, "predicate") if first else Location()

    def earliest(self, triples: Iterable[Triple]) -> Triple:
        """Of some triples of the project, the one that comes first in its files."""
        candidates = list(triples)
        for source in self.sources:
            if held := [triple for triple in candidates if triple in source.graph]:
                return min(held, key=source.index_of) if len(held) > 1 else held[0]
        return candidates[0]


def load_project(paths: Sequence[str | os.PathLike[str]] = ()) -> Project:
    """Reads what the paths stand for. Faults in files become findings; a missing file raises OntoproofError."""
    return load_layout(find_layout(paths))


def load_layout(layout: Layout, read: ReadSource | None = None) -> Project:
    started, read = time.perf_counter(), read or reader_for(layout)
    by_role = ((Role.ONTOLOGY, layout.ontology), (Role.DATA, layout.data), (Role.SHAPES, layout.shapes))
    files = [(path, role) for role, paths in by_role for path in paths]
    contexts = Contexts(layout)
    sources = [read(path, role, number, contexts.beside(path)) for number, (path, role) in enumerate(files)]
    if layout.folders and (chosen := narrowed(layout, sources)):
        return load_layout(chosen, read)
    sources = numbered_together(sources)
    for source in sources:
        if holds_only_shapes(source.graph):
            source.role = Role.SHAPES
    parsed = time.perf_counter()
    imports = resolve_imports(sources, layout, read)
    return Project(layout, [*sources, *imports.added], imports, parsed - started, time.perf_counter() - parsed)
