"""Axioms as a finding cites them: in words, at their places."""

from collections.abc import Iterable

from ontoproof.base.findings import Location, Related
from ontoproof.owl.expressions import Axiom
from ontoproof.owl.wording import worded
from ontoproof.rdf.terms import NamedNode, Triple
from ontoproof.rdf.vocab import is_reserved
from ontoproof.workspace.project import Project


def axiom_words(project: Project, axiom: Axiom) -> str:
    return worded(axiom.expression, project.names.show)


def cite_axioms(project: Project, axioms: Iterable[Axiom]) -> list[Related]:
    return [Related.at(project.locate(axiom.triples[0]), axiom_words(project, axiom)) for axiom in axioms]


def cite_triples(project: Project, triples: Iterable[Triple]) -> list[Related]:
    return [Related.at(project.locate(triple), " ".join(map(project.names.show, triple))) for triple in triples]


def axiom_identity(axiom: Axiom) -> str:
    """The axiom with full IRIs, as a baseline knows it."""
    return worded(axiom.expression, lambda term: "[]" if str(term).startswith("_:") else str(term))


def axiom_subject(axiom: Axiom) -> str | None:
    """The IRI that an axiom is about: its subject, or else the first one that it names."""
    terms = (term for triple in axiom.triples for term in triple[::2])
    return next((term.value for term in terms if isinstance(term, NamedNode) and not is_reserved(term)), None)


def project_location(project: Project) -> Location:
    """The place for a finding about the ontology as a whole."""
    source = project.sources[0]
    return project.locate_term(source.ontologies[0]) if source.ontologies else Location(source.name, 1)
