"""Turtle written in a test or on the command line, read as the OWL axioms that it claims."""

from collections.abc import Iterable
from pathlib import Path

from ontoproof.base.errors import OntoproofError, ReadError, did_you_mean
from ontoproof.checks.alignment.kinds import is_misspelt_standard_term
from ontoproof.checks.alignment.mappings import own_terms
from ontoproof.owl.entities import Entities
from ontoproof.owl.expressions import Axiom, Sort
from ontoproof.owl.from_rdf import read_ontology
from ontoproof.owl.ontology import fact_axiom
from ontoproof.rdf.graph import Graph
from ontoproof.rdf.terms import NamedNode, Term, Triple, split_iri
from ontoproof.rdf.vocab import OWL, RDF, RDFS, is_reserved
from ontoproof.syntax.reading import read_document
from ontoproof.syntax.syntaxes import TURTLE
from ontoproof.workspace.project import Project

_DECLARATIONS = {
    Sort.CLASS: OWL.Class,
    Sort.DATATYPE: RDFS.Datatype,
    Sort.OBJECT_PROPERTY: OWL.ObjectProperty,
    Sort.DATA_PROPERTY: OWL.DatatypeProperty,
    Sort.ANNOTATION_PROPERTY: OWL.AnnotationProperty,
}


def as_document(project: Project, turtle: str) -> str:
    """With the project's prefixes, and with a final dot if it had none."""
    namespaces = dict(project.prefixes.namespaces)
    # A namespace may have a second prefix, as a rule the empty one.
    for source in project.sources:
        if source.syntax == TURTLE.name:
            namespaces = {**source.document.prefixes, **namespaces}
    prefixes = " ".join(f"@prefix {name}: <{iri}> ." for name, iri in namespaces.items())
    return f"{prefixes}\n{turtle}{'' if turtle.rstrip().endswith('.') else chr(10) + '.'}\n"


def parse_statements(project: Project, turtle: str) -> list[Triple]:
    if not turtle.strip():
        raise OntoproofError("no statement was given")
    try:
        return [*read_document(as_document(project, turtle), Path("statements.ttl"), len(project.sources))[1].triples]
    except ReadError as error:
        raise OntoproofError(f"not valid Turtle: {error.message}, in: {turtle}") from None


def known_term(project: Project, term: NamedNode) -> NamedNode:
    """Nothing follows about a misspelt term, so a test that expects nothing would pass for the wrong reason."""
    graph = project.whole_graph
    is_standard = is_reserved(term) and not is_misspelt_standard_term(term)
    if is_standard or graph.mentions(term):
        return term
    name, shorten = project.prefixes.shorten(term.value), project.prefixes.shorten
    choices = {shorten(node.value) for node, _, _ in graph if isinstance(node, NamedNode)}
    raise OntoproofError(f"the project does not mention {name}. {did_you_mean(name, choices, 0.5)}".rstrip())


def check_spelling(project: Project, terms: Iterable[Term]) -> None:
    """Only of the project's own terms and the standards': a test is free to bring in another vocabulary."""
    own = {split_iri(term.value)[0] for term in own_terms(project)}
    for term in terms:
        namespace, local = split_iri(term.value)
        if isinstance(term, NamedNode) and local and (namespace in own or is_reserved(term)):
            known_term(project, term)


def read_claims(project: Project, entities: Entities, turtle: str) -> list[Axiom]:
    claims, annotations = claims_and_annotations(project, entities, turtle)
    if annotations:
        raise OntoproofError(
            f"{spelt(project, annotations[0])} is an annotation or a declaration, on which a reasoner has no say; "
            "test it with Query Should Return"
        )
    return claims


def claims_and_annotations(project: Project, entities: Entities, turtle: str) -> tuple[list[Axiom], list[Triple]]:
    """Declarations count as annotations."""
    triples = parse_statements(project, turtle)
    named = dict.fromkeys(term for triple in triples for term in triple if isinstance(term, NamedNode))
    declarations = [
        (term, RDF.type, _DECLARATIONS[sort])
        for term in named
        if not is_reserved(known_term(project, term))
        for sort in entities.declared(term) | entities.property_sorts(term)
    ]
    read = read_ontology(Graph([*declarations, *triples]), project.names)
    if faults := [fault.message for fault in read.faults if not fault.harmless]:
        raise OntoproofError(f"not an OWL 2 DL axiom: {faults[0]}")
    claims = [*read.axioms, *map(fact_axiom, read.facts)]
    used = {triple for claim in claims for triple in claim.triples}
    annotations = [triple for triple in triples if triple not in used and isinstance(triple[0], NamedNode)]
    if not (claims or annotations):
        raise OntoproofError(f"there is no axiom in: {turtle}")
    return claims, annotations


def spelt(project: Project, triple: tuple[Term, ...]) -> str:
    return " ".join(map(project.names.show, triple))
