"""What a site is about, whatever the language: the terms, where each is stated, and the data beside them."""

import os
from collections import defaultdict
from functools import cached_property
from pathlib import Path

from ontoproof.operations.merge import merge, published_sources
from ontoproof.operations.site.anchors import main_namespace, term_anchors
from ontoproof.operations.statistics.taxonomy import stated_taxonomy
from ontoproof.operations.statistics.terms import Kind, individuals, schema_terms
from ontoproof.owl.expressions import Expression
from ontoproof.owl.from_rdf import read_ontology
from ontoproof.owl.skos.vocabulary import Vocabulary
from ontoproof.rdf.terms import NamedNode, Term, iri_of
from ontoproof.rdf.vocab import RDF
from ontoproof.syntax.source import Role, Source
from ontoproof.workspace.project import Project

# More individuals than this in the ontology's own files are its data, not its vocabulary.
_MOST_INDIVIDUALS = 1000
# Axioms that say as much about each of their members as about the first.
_MUTUAL = ("Equivalent", "Disjoint", "InverseObjectProperties", "SameIndividual")


class Content:
    def __init__(self, project: Project) -> None:
        self.project = project
        self.settings = project.config.docs
        self.merged = merge(project)
        self.header = self.merged.header
        published = [each for each in published_sources(project) if each.role != Role.SHAPES]
        # Of files given without a project, those that define no class or property are data.
        self.ontology_sources = [each for each in published if project.layout.root or schema_terms(each.graph)]
        data = [each for each in published_sources(project, with_data=True) if each.role != Role.SHAPES]
        # Everything that the site may show, except the shapes.
        self.sources = data if self.settings.publish_data else published
        self.graph = project.graph_of(self.sources)
        self.vocabulary = Vocabulary(self.graph)
        self.ontology = project.graph_of(self.ontology_sources)
        self.terms = self._terms()
        self.namespace = main_namespace(self.terms, iri_of(self.header) or "")
        self.anchors = term_anchors(self.terms, self.namespace, project.prefixes)
        self.taxonomy = stated_taxonomy(self.ontology, self.terms)

    def _terms(self) -> dict[NamedNode, Kind]:
        graph = self.ontology
        schema = schema_terms(graph)
        # Editors declare every annotation property and datatype that a file merely uses.
        terms = {
            term: kind
            for term, kind in schema.items()
            if kind not in (Kind.ANNOTATION_PROPERTY, Kind.DATATYPE)
            or any(predicate != RDF.type for _, predicate, _ in graph.about(term))
        }
        named = individuals(graph, schema)
        return terms | dict.fromkeys(named if len(named) <= _MOST_INDIVIDUALS else (), Kind.INDIVIDUAL)

    def of_kind(self, kind: Kind) -> list[NamedNode]:
        return [term for term in self.terms if self.terms[term] == kind]

    @cached_property
    def axioms(self) -> dict[Term, list[Expression]]:
        """The logical axioms to show with each term."""
        about: dict[Term, dict[Expression, None]] = defaultdict(dict)
        for axiom in read_ontology(self.ontology, self.project.names).axioms:
            is_mutual = axiom.kind.startswith(_MUTUAL) and axiom.kind != "DisjointUnion"
            arguments = axiom.expression.args
            named = [each for each in arguments if isinstance(each, NamedNode)]
            for term in named if is_mutual else named[:1]:
                about[term][axiom.expression] = None
        return {term: list(axioms) for term, axioms in about.items()}

    @cached_property
    def home(self) -> dict[NamedNode, Source]:
        """The file that defines each term: of those that declare it, the one that says the most about it."""

        def weight(source: Source, term: NamedNode) -> tuple[bool, int]:
            return bool(source.graph.outgoing(term, RDF.type)), len(source.graph.about(term))

        return {term: max(self.ontology_sources, key=lambda source: weight(source, term)) for term in self.terms}

    def relative_name(self, path: Path) -> str:
        """A file's name within the project. It is the same on every machine, from any working folder."""
        name = path.relative_to(self._base).as_posix() if path.is_relative_to(self._base) else path.name
        return os.fsencode(name).decode("utf-8", "replace")

    @cached_property
    def _base(self) -> Path:
        folders = [source.path.parent for source in self.project.sources]
        return self.project.layout.root or Path(os.path.commonpath(folders))
