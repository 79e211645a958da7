"""A project together with its alignments and their targets, as signature files or, where cached, in full."""

from collections.abc import Iterable, Sequence

from ontoproof.base.reach import reachable
from ontoproof.checks.alignment.mappings import Alignment
from ontoproof.checks.alignment.renaming import with_blank_nodes_renamed
from ontoproof.rdf.graph import Graph
from ontoproof.rdf.terms import BlankNode, Triple
from ontoproof.rdf.vocab import OWL
from ontoproof.syntax.rules.unresolved_import import UNRESOLVED_IMPORT
from ontoproof.syntax.source import Role, Source
from ontoproof.workspace.full_vocabularies import full_sources
from ontoproof.workspace.imports import resolve_imports
from ontoproof.workspace.project import Project
from ontoproof.workspace.vocabularies.signatures import full_with_additions, vocabulary_of


class Union:
    def __init__(self, project: Project, alignments: Sequence[Alignment]) -> None:
        self.alignments, self._base = alignments, project
        files = [alignment.source for alignment in alignments]
        # The built-in signatures are fitted afresh, to the alignments too.
        loaded = [source for source in project.sources if source not in project.imports.built_in]
        imports = resolve_imports([*loaded, *files], project.layout, reported=project.sources)
        # The resolver numbers its files afresh, so their blank nodes could be taken for those of the project's imports.
        added = {source: with_blank_nodes_renamed(source, _apart) for source in imports.added}
        self._imported = {triple: added.get(source, source) for triple, source in imports.targets.items()}
        # Why a file could not be read, or an import not be found.
        self.findings = [finding for source in (*files, *added) for finding in source.findings]
        # A missing import or context can be accepted, so the rest must still be checked.
        self.is_readable = all(
            each.severity != "error" or each.rule == UNRESOLVED_IMPORT.name for each in self.findings
        )
        if self.is_readable:
            self.findings += (finding for finding in imports.findings if finding not in project.imports.findings)
        self._lacking = {
            use[1] for each in (imports, project.imports) for uses in each.unresolved.values() for use in uses
        }
        # The targets that were not found.
        self.missing = sorted(
            {each.subject for each in self.findings if each.rule == UNRESOLVED_IMPORT.name and each.subject}
        )
        self.targets = [*(source for source in loaded if source.role == Role.IMPORT), *added.values()]
        cached = full_sources(project)
        # For each signature file, the full file that takes its place.
        self.full = {source: cached[each] for source in self.targets if (each := vocabulary_of(source, cached))}
        self._graphs = {source: full_with_additions(source, full) for source, full in self.full.items()}
        own = project.sources_in(Role.ONTOLOGY, Role.DATA)
        # For naming and locating only: it holds both the signatures and the full files.
        self.project = Project(project.layout, [*own, *files, *self.targets, *self.full.values()])
        self._reasoned = [*own, *files, *self.targets]

    def graph(self, *, with_data: bool = True) -> Graph:
        return self.graph_of(source for source in self._reasoned if with_data or source.role != Role.DATA)

    def graph_of(self, sources: Iterable[Source]) -> Graph:
        return Graph.union([self._graphs.get(source, source.graph) for source in sources])

    def targets_of(self, alignment: Alignment) -> list[Source]:
        """What an alignment imports, at any depth, and what the ontology itself does."""

        def imported_by(source: Source) -> list[Source]:
            triples = source.graph.with_predicate(OWL.imports)
            return [self._imported[triple] for triple in triples if triple in self._imported]

        reached = reachable([alignment.source, *self._base.sources], imported_by)
        return [source for source in self.targets if source in reached]

    def lacks_a_target(self, alignment: Alignment) -> bool:
        sources = (alignment.source, *self._base.sources, *self.targets_of(alignment))
        return any(not each.is_whole or any(triple in each.graph for triple in self._lacking) for each in sources)

    def is_mapping(self, triple: Triple) -> bool:
        """Whether an alignment file states this, and neither the ontology nor a target does."""
        files = {alignment.source for alignment in self.alignments}
        return any(triple in source.graph for source in files) and not any(
            triple in self._graphs.get(source, source.graph) for source in self._reasoned if source not in files
        )


def _apart(node: BlankNode) -> BlankNode:
    return BlankNode(f"target{node.value}")
