"""One side of a comparison: what a project publishes, with its shapes."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import cast

from ontoproof.base.reach import reachable
from ontoproof.operations.diff.normal_form import Key, NormalForm
from ontoproof.operations.diff.statements import Statement, read_statements
from ontoproof.operations.merge import main_header, published_sources
from ontoproof.owl.from_rdf import read_ontology
from ontoproof.owl.vocabulary import CHARACTERISTIC_TYPES
from ontoproof.rdf.graph import Graph
from ontoproof.rdf.names import Names
from ontoproof.rdf.prefixes import Prefixes
from ontoproof.rdf.terms import NamedNode, Term, Triple
from ontoproof.rdf.vocab import OWL, RDF, RDFS, SH, SKOS, SWRL
from ontoproof.syntax.source import Role
from ontoproof.workspace.project import Project

# The first type that a term has names its sort. Any other type makes it an individual.
_SORTS = {
    OWL.Ontology: "ontology",
    OWL.Class: "class",
    RDFS.Class: "class",
    OWL.ObjectProperty: "object property",
    OWL.DatatypeProperty: "data property",
    OWL.AnnotationProperty: "annotation property",
    RDF.Property: "property",
    RDFS.Datatype: "datatype",
    SH.NodeShape: "shape",
    SH.PropertyShape: "shape",
    SKOS.Concept: "concept",
    SKOS.ConceptScheme: "concept scheme",
}


@dataclass(eq=False)
class Version:
    graph: Graph
    prefixes: Prefixes
    languages: Sequence[str] = ()
    header: Term | None = None
    # The IRIs of the imports whose content is not in `graph`.
    unresolved: Collection[str] = ()

    @cached_property
    def names(self) -> Names:
        return Names(self.graph, self.prefixes, self.languages)

    @cached_property
    def form(self) -> NormalForm:
        return NormalForm(self.graph)

    @cached_property
    def statements(self) -> dict[Key, Statement]:
        return read_statements(self.graph, read_ontology(self.graph, self.names), self.form)

    @cached_property
    def terms(self) -> dict[Term, str]:
        """Each IRI that has a type, or is a shape by what it says, with its sort."""
        graph = self.graph
        found: dict[Term, str] = {}
        for kind, sort in _SORTS.items():
            found |= {term: sort for term in graph.instances(kind) if term not in found}
        for statement in self.statements.values():
            if statement.kind == "shape":
                found.setdefault(statement.subject, "shape")
        for term, _, other in graph.with_predicate(RDF.type):
            if other != SWRL.Variable:
                found.setdefault(term, "property" if other in CHARACTERISTIC_TYPES else "individual")
        return {term: sort for term, sort in found.items() if isinstance(term, NamedNode)}

    @cached_property
    def mentioned(self) -> set[Term]:
        return {term for triple in self.graph for term in triple if isinstance(term, NamedNode)}

    @cached_property
    def constrained(self) -> set[Term]:
        """The terms of which an axiom says more than what they lie under."""
        axioms = (each for each in self.statements.values() if each.kind == "axiom")
        others = (each for each in axioms if each.predicate not in (RDFS.subClassOf, RDFS.subPropertyOf))
        return {term for each in others for term in (each.subject, *each.members)}

    def ancestors(self, term: Term) -> Collection[Term]:
        """The term and what is stated to be above it, class expressions included."""

        def parents(node: Term) -> list[Term]:
            links = (RDFS.subClassOf, RDFS.subPropertyOf, OWL.equivalentClass)
            above = [parent for link in links for parent in self.graph.objects(node, link)]
            return [*above, *self.graph.subjects(OWL.equivalentClass, node)]

        return reachable([term], parents).keys()


def version_of(project: Project, relocate: Callable[[str], str] = str) -> Version:
    """`relocate` respells file: IRIs, which would otherwise tell two copies of one file apart."""
    published = published_sources(project)
    graph = project.graph_of(dict.fromkeys([*published, *project.sources_in(Role.SHAPES)]))
    local: dict[Term, Term] = {
        term: NamedNode(relocate(term.value))
        for triple in graph
        for term in triple
        if isinstance(term, NamedNode) and term.value.startswith("file:")
    }

    def moved(triple: Triple) -> Triple:
        return cast("Triple", tuple(local.get(term, term) for term in triple))

    header, imports = main_header(project, published), project.imports
    unseen = [triple for uses in imports.unresolved.values() for _, triple in uses]
    unseen += (triple for triple in imports.targets if triple not in imports.copies and triple in graph)
    return Version(
        Graph(map(moved, graph)) if local else graph,
        project.prefixes,
        project.config.ontology.languages,
        local.get(header, header) if isinstance(header, NamedNode) else None,
        sorted({relocate(triple[2].value) for triple in unseen}),
    )
