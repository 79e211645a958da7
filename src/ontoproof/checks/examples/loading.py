"""An example as a project of its own, which shares the graphs and indexes of the ontology's."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import count
from pathlib import Path

from ontoproof.base.findings import Finding, Location, Related
from ontoproof.checks.alignment.renaming import with_blank_nodes_renamed
from ontoproof.checks.examples.expectation import is_about_comment
from ontoproof.rdf.graph import ExtendedGraph, Graph
from ontoproof.rdf.terms import BlankNode, Triple
from ontoproof.rdf.vocab import OWL
from ontoproof.syntax.reading import read_source
from ontoproof.syntax.source import Locate, Role, Source
from ontoproof.workspace.imports import Contexts, Imports, resolve_imports
from ontoproof.workspace.project import Project

# Above the number of any file of the project, so that their blank nodes stay apart.
_FILE_NUMBER = 2 * 10**9


class ExampleProject(Project):
    """The example's file comes first, so a statement that it shares with the ontology is found in the example."""

    def __init__(self, base: Project, source: Source, imports: Imports) -> None:
        """`imports` holds only what the example's own imports add."""
        super().__init__(replace(base.layout, questions=()), [source, *base.sources, *imports.added], imports)
        self.base, self.source = base, source
        self.additions = [source, *imports.added]

    @cached_property
    def graph(self) -> ExtendedGraph:
        return ExtendedGraph(self.base.graph, self.graph_of(self.additions))

    @cached_property
    def whole_graph(self) -> Graph:
        return ExtendedGraph(self.base.whole_graph, self.graph_of(self.additions))

    @property
    def own_graph(self) -> Graph:
        return self.source.graph

    def is_imported(self, triple: Triple) -> bool:
        """So that the example is blamed before the ontology."""
        return triple not in self.source.graph

    def placed(self, finding: Finding) -> Finding:
        """At a statement of the example that takes part in it, or else at the example's first line."""
        name = self.source.name
        if finding.file == name:
            return finding
        place = next((each.location for each in finding.related if each.file == name), Location(name, 1))
        is_cited = any((each.file, each.line) == (finding.file, finding.line) for each in finding.related)
        origin = [] if is_cited or not finding.file else [Related.at(finding.location, "it shows here")]
        related = (*origin, *finding.related)
        return replace(finding, file=name, line=place.line, column=place.column, end_column=None, related=related)


def without_data(project: Project) -> Project:
    """What the examples are checked against."""
    layout = replace(project.layout, data=(), examples=(), counterexamples=())
    sources = [source for source in project.sources if source.role != Role.DATA]
    return project.with_sources(sources, layout)


def load_examples(base: Project, paths: Sequence[Path]) -> Iterator[ExampleProject]:
    importer, contexts = _Importer(base), Contexts(base.layout)
    for path in paths:
        source = read_source(path, Role.DATA, _FILE_NUMBER, contexts.beside(path))
        source.findings = [finding for finding in source.findings if not is_about_comment(finding)]
        yield ExampleProject(base, source, importer.imports_of(source))


class _Importer:
    def __init__(self, base: Project) -> None:
        self._base = base
        imported = (iri for source in base.sources for _, _, iri in source.graph.with_predicate(OWL.imports))
        self._settled = {*imported, *(header for source in base.sources for header in source.ontologies)}
        self._parsed: dict[Path, Source] = {}
        self._numbers = count(_FILE_NUMBER + 1)

    def imports_of(self, source: Source) -> Imports:
        if source.is_whole and self._settled.issuperset(source.graph.distinct_objects(OWL.imports)):
            return Imports()
        base = self._base
        imports = resolve_imports([*base.sources, source], base.layout, self._read, reported=base.sources)
        said = {(finding.rule, finding.subject) for finding in base.imports.findings}
        imports.findings = [finding for finding in imports.findings if (finding.rule, finding.subject) not in said]
        # The resolver numbers locked copies itself, as it may have numbered other files of the project.
        imports.added = [_apart(each) if each in imports.pinned else each for each in imports.added]
        return imports

    def _read(self, path: Path, role: Role, _file_number: int, locate: Locate) -> Source:
        if path not in self._parsed:
            self._parsed[path] = read_source(path, role, next(self._numbers), locate)
        return self._parsed[path]


def _apart(source: Source) -> Source:
    return with_blank_nodes_renamed(source, lambda node: BlankNode(f"example{node.value}"))
