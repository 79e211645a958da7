"""What a project names but could not load, and which findings that might overturn."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import cached_property

from ontoproof.base.errors import OntoproofError, ReadError
from ontoproof.base.findings import ANY_TERM, BLANK_NODES, OWN_FILES, Finding
from ontoproof.base.reach import reachable
from ontoproof.checks.lint.namespaces import Claim, lies_under, namespace_of, stem
from ontoproof.checks.lint.scope import Scope
from ontoproof.rdf.terms import NamedNode
from ontoproof.rdf.vocab import OWL, RDF, RDFS, SH, XSD
from ontoproof.syntax.decoding import read_text
from ontoproof.syntax.rules.ambiguous_import import AMBIGUOUS_IMPORT
from ontoproof.syntax.rules.unresolved_import import UNRESOLVED_IMPORT
from ontoproof.syntax.source import Role, Source
from ontoproof.workspace.project import Project
from ontoproof.workspace.shape_discovery import states_logic

_WORD = re.compile(r"[^\W_]+")
_READ_SHAPES = ("imports", "lint", "shapes")


@dataclass(frozen=True, eq=False)
class UnreadFile:
    """A file with errors. What was not read of it can say nothing of a term whose name is nowhere in its text."""

    project: Project
    source: Source

    @property
    def name(self) -> str:
        return f"part of {self.source.name}" if self.source.triples else self.source.name

    @property
    def causes(self) -> Sequence[Finding]:
        return [finding for finding in self.source.findings if finding.severity == "error"]

    def concerns(self, stage: str) -> bool:
        return stage != "parse" and (stage in _READ_SHAPES or not self._holds_only_shapes)

    def may_add_to(self, premise: str) -> bool:
        if self._holds_only_shapes and (premise in (ANY_TERM, OWN_FILES) or premise in self._described):
            return False
        if premise in (ANY_TERM, OWN_FILES) or self._words is None:
            return True
        if premise == BLANK_NODES:
            return bool(self.source.triples) and "_:" in self._text
        # However the file abbreviates an IRI, it spells out the end.
        return self._words.issuperset(_WORD.findall(premise)[-1:])

    @cached_property
    def _holds_only_shapes(self) -> bool:
        is_logic = states_logic(self.source.graph) or "subClassOf" in self._text
        return self.source.role == Role.SHAPES and not is_logic

    @cached_property
    def _described(self) -> Collection[str]:
        return {node.value for node, _, _ in self.project.graph}

    @cached_property
    def _text(self) -> str:
        try:
            return read_text(self.source.path)
        except (ReadError, OntoproofError):
            return ""

    @cached_property
    def _words(self) -> set[str] | None:
        """None where the text does not show all that the file stands for."""
        text = self._text
        if not text or "\0" in text or text.startswith("version https://git-lfs") or self.source.contexts:
            return None
        has_unread_imports = OWL.imports not in self.source.graph.predicates and re.search(
            r"[:#]imports\b|\bImport ?[(:>]|(?m:^import:)", text
        )
        return None if has_unread_imports else set(_WORD.findall(text))


@dataclass(frozen=True, eq=False)
class MissingImport:
    """It is taken to add to its own namespace and to those that nothing loaded defines, and to no other."""

    iri: str
    causes: Sequence[Finding]
    only_for_shapes: bool
    loaded: "_Loaded"

    @property
    def name(self) -> str:
        return f"<{self.iri}>"

    def concerns(self, stage: str) -> bool:
        return stage not in ("parse", "imports") and (stage in _READ_SHAPES or not self.only_for_shapes)

    def may_add_to(self, premise: str) -> bool:
        if premise in (ANY_TERM, OWN_FILES, BLANK_NODES):
            return premise == ANY_TERM
        if premise in self.loaded.headers:
            return False
        namespace = namespace_of(premise)
        # An OBO ontology is named after the prefix of its terms.
        ours, theirs = namespace.removesuffix("_").lower(), self.iri.lower()
        return lies_under(theirs, ours) or lies_under(ours, theirs) or namespace not in self.loaded.namespaces


Gap = UnreadFile | MissingImport


class _Loaded:
    def __init__(self, project: Project) -> None:
        self._project = project
        self.headers = {header.value for source in project.sources for header in source.ontologies}

    @cached_property
    def namespaces(self) -> set[str]:
        """Those of the loaded ontologies, and those in which the user's files name their individuals and shapes."""
        scope = Scope(self._project)
        claimed = (
            namespace
            for source, claims in scope.claims.items()
            for namespace, claim in claims.items()
            if claim >= Claim.LIKELY and not scope.is_excerpt(source)
        )
        # To call something a resource is only to mention it, as tools do for the terms of an import.
        vague = (OWL.Ontology, RDFS.Resource)
        typed = (node for node, _, kind in scope.own.with_predicate(RDF.type) if kind not in vague)
        minted = {namespace_of(node.value) for node in typed if type(node) is NamedNode and node not in scope.declared}
        borrowed = {namespace_of(term.value) for term in scope.declared}
        return {*scope.namespaces, *claimed, *(minted - borrowed), *(each.iri for each in (RDF, RDFS, OWL, XSD, SH))}


def gaps_of(project: Project, sources: Sequence[Source] = ()) -> list[Gap]:
    """Its missing imports, and the files with errors among these or else among all."""
    gaps: list[Gap] = [UnreadFile(project, source) for source in sources or project.sources if not source.is_whole]
    unresolved: dict[str, list[Finding]] = {}
    contexts = {iri for source in project.sources for iri in source.contexts}
    for finding in project.imports.findings:
        # Of two candidates, one was not read.
        is_missing = finding.rule in (UNRESOLVED_IMPORT.name, AMBIGUOUS_IMPORT.name) and finding.severity == "error"
        if is_missing and finding.subject and finding.subject not in contexts:
            unresolved.setdefault(finding.subject, []).append(finding)
    if unresolved:
        needed, loaded = _imported_beside_shapes(project), _Loaded(project)
        gaps += (MissingImport(iri, causes, stem(iri) not in needed, loaded) for iri, causes in unresolved.items())
    return gaps


def _imported_beside_shapes(project: Project) -> set[str]:
    def imported_by(source: Source) -> list[Source]:
        return list(filter(None, map(project.imports.targets.get, source.graph.with_predicate(OWL.imports))))

    sources = reachable(project.sources_in(Role.ONTOLOGY, Role.DATA), imported_by)
    return {stem(iri.value) for source in sources for _, _, iri in source.graph.with_predicate(OWL.imports)}


def may_overturn(gaps: Sequence[Gap], finding: Finding) -> bool:
    return any(gap.may_add_to(premise) for premise in finding.assumes_complete for gap in gaps)
