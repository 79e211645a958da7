"""Findings for whatever lies outside OWL 2 DL, or was not seen by HermiT."""

from collections.abc import Iterator, Sequence
from typing import cast

from ontoproof.base.findings import OWN_FILES, Finding, counted
from ontoproof.checks.premises import premises_of
from ontoproof.checks.reasoning.citing import axiom_identity, axiom_subject, axiom_words, cite_axioms, cite_triples
from ontoproof.checks.reasoning.datatypes import is_opaque
from ontoproof.checks.reasoning.declaring import Declarer
from ontoproof.checks.reasoning.reasoner import Reasoner
from ontoproof.checks.reasoning.rules.not_owl_dl import NOT_OWL_DL
from ontoproof.checks.reasoning.rules.not_reasoned import NOT_REASONED
from ontoproof.checks.reasoning.rules.opaque_datatype import OPAQUE_DATATYPE
from ontoproof.checks.reasoning.rules.undeclared_annotation_property import UNDECLARED_ANNOTATION_PROPERTY
from ontoproof.checks.reasoning.rules.undeclared_term import UNDECLARED_TERM
from ontoproof.owl import vocabulary
from ontoproof.owl.entities import DATA, OBJECT
from ontoproof.owl.expressions import Axiom, Sort, signature
from ontoproof.rdf.groups import having, with_form
from ontoproof.rdf.terms import Literal, NamedNode, Term, Triple, iri_of
from ontoproof.rdf.vocab import OWL, RDF, SH, SWRL, is_reserved
from ontoproof.workspace.project import Project

_DECLARED_AS = {Sort.CLASS: "Class", OBJECT: "ObjectProperty", DATA: "DatatypeProperty"}


def profile_findings(project: Project, reasoner: Reasoner) -> list[Finding]:
    return [
        *omission_findings(project, reasoner),
        *_opaque_datatypes(project, reasoner),
        *_undeclared_terms(project, reasoner),
        *_undeclared_variables(project, reasoner),
        *_undeclared_annotations(project, reasoner),
    ]


def omission_findings(project: Project, reasoner: Reasoner) -> list[Finding]:
    return [*_outside_dl(project, reasoner), *_left_out(project, reasoner)]


def _premises(reasoner: Reasoner, triples: Sequence[Triple]) -> tuple[str, ...]:
    """A term's kind may be declared elsewhere, and an annotated axiom or the rest of an expression be stated there."""
    entities, predicate = reasoner.ontology.entities, triples[0][1]
    if predicate == OWL.annotatedProperty:
        return (OWN_FILES,)
    is_axiom = is_reserved(predicate)
    terms = (term for triple in triples for term in (triple if is_axiom else triple[1:2]) if not is_reserved(term))
    return premises_of(term for term in terms if not entities.declared(term))


def _outside_dl(project: Project, reasoner: Reasoner) -> Iterator[Finding]:
    for fault in reasoner.faults:
        triples = [*fault.triples, *(axiom.triples[0] for axiom in fault.axioms)]
        own = [triple for triple in triples if not project.is_imported(triple)]
        # What is harmless in somebody else's file is nothing that this project can mend.
        if own or not fault.harmless:
            yield NOT_OWL_DL.finding(
                fault.message + ("" if own else "; the cause lies wholly in an import"),
                project.locate((own or triples)[0]),
                subject=iri_of(fault.subject),
                related=cite_axioms(project, fault.axioms) or cite_triples(project, fault.triples[1:]),
                help=fault.help,
                severity="warning" if fault.harmless else "error",
                assumes_complete=() if fault.axioms else _premises(reasoner, triples),
            )


def _left_out(project: Project, reasoner: Reasoner) -> Iterator[Finding]:
    for left_out in reasoner.left_out:
        axiom = left_out.axioms[0]
        yield NOT_REASONED.finding(
            f"the reasoner did not see “{axiom_words(project, axiom)}”: {left_out.reason}",
            project.locate(axiom.triples[0]),
            subject=axiom_subject(axiom),
            related=cite_axioms(project, left_out.axioms[1:]),
            identity=axiom_identity(axiom),
        )


def _opaque_datatypes(project: Project, reasoner: Reasoner) -> Iterator[Finding]:
    defined = {axiom.expression.args[0] for axiom in reasoner.ontology.axioms if axiom.kind == "DatatypeDefinition"}
    uses: dict[Term, list[Triple]] = {}
    datatype: Term
    for axiom in reasoner.ontology.axioms:
        for sort, term in signature(axiom.expression):
            datatype = term.datatype if isinstance(term, Literal) else term
            if (sort == Sort.LITERAL or (sort == Sort.DATATYPE and term not in defined)) and is_opaque(datatype):
                uses.setdefault(datatype, []).append(axiom.triples[0])
    for facts in reasoner.facts.by_data_property.values():
        for triple in with_form(facts, 2, lambda value: isinstance(value, Literal) and is_opaque(value.datatype)):
            uses.setdefault(cast("Literal", triple[2]).datatype, []).append(triple)
    for datatype, triples in uses.items():
        if not project.is_imported(first := project.earliest(triples)):
            name = project.names.show(datatype)
            message = f"the reasoner cannot check values of {name} ({counted(len(triples), 'use')})"
            yield OPAQUE_DATATYPE.finding(message, project.locate(first), subject=datatype.value, identity="")


def _undeclared_terms(project: Project, reasoner: Reasoner) -> Iterator[Finding]:
    entities, graph = reasoner.ontology.entities, project.graph
    first_use: dict[Term, tuple[Sort, Axiom]] = {}
    for axiom in reasoner.ontology.axioms:
        for sort, term in signature(axiom.expression):
            if sort in _DECLARED_AS and term not in first_use and not entities.declared(term) and not is_reserved(term):
                is_rdfs_property = (term, RDF.type, RDF.Property) in graph
                if isinstance(term, NamedNode) and not is_rdfs_property and not project.is_imported(axiom.triples[0]):
                    first_use[term] = sort, axiom
    declarer = Declarer(project)
    for term, (sort, axiom) in first_use.items():
        triple = next(triple for triple in axiom.triples if term in triple)
        name = project.names.show(term)
        yield UNDECLARED_TERM.finding(
            f"{name} is not declared; the reasoner took it as {'an' if sort == OBJECT else 'a'} {sort}",
            project.locate(triple, "object" if triple[2] == term else "subject"),
            subject=term.value,
            help=f"Add `{project.prefixes.shorten(term.value)} a owl:{_DECLARED_AS[sort]} .`, import the ontology "
            "that declares it, or correct its spelling.",
            identity="",
            fix=declarer.fix(NamedNode(term.value), OWL[_DECLARED_AS[sort]], triple),
        )


def _undeclared_variables(project: Project, reasoner: Reasoner) -> Iterator[Finding]:
    """A variable with no type is an individual, so its rule applies to nothing else."""
    strangers = {
        term: triple
        for axiom in reasoner.ontology.axioms
        if axiom.kind == "DLSafeRule" and not project.is_imported(axiom.triples[0])
        for triple in axiom.triples
        if triple[1] in (SWRL.argument1, SWRL.argument2) and isinstance(term := triple[2], NamedNode)
        if (term, RDF.type, SWRL.Variable) not in project.graph
    }
    for subject, predicate, value in project.graph if strangers else ():
        if (subject in strangers or value in strangers) and predicate not in (SWRL.argument1, SWRL.argument2):
            strangers = {term: triple for term, triple in strangers.items() if term not in (subject, value)}
    for term, triple in strangers.items():
        name = project.prefixes.shorten(term.value)
        yield UNDECLARED_TERM.finding(
            f"{name} is not declared; the reasoner took it as one individual, not as a variable",
            project.locate(triple, "object"),
            subject=term.value,
            help=f"Add `{name} a swrl:Variable .` or `{name} a owl:NamedIndividual .`, or correct its spelling.",
            identity="",
        )


def _undeclared_annotations(project: Project, reasoner: Reasoner) -> Iterator[Finding]:
    entities, graph = reasoner.ontology.entities, project.graph
    owl_types = [kind for name, kind in vocabulary.DECLARATIONS.items() if name != "NamedIndividual"]
    annotated = set(graph.instances(*owl_types, OWL.Axiom))
    if not annotated:
        return
    annotated.update(graph.instances(OWL.Ontology))
    declarer = Declarer(project)
    for predicate in graph.predicates:
        if (
            is_reserved(predicate)
            or predicate in SH
            or predicate in SWRL
            or entities.declared(predicate)
            or entities.is_guessed(predicate)
        ):
            continue
        uses = having(graph.with_predicate(predicate), 0, annotated)
        if uses and not project.is_imported(first := project.earliest(uses)):
            yield UNDECLARED_ANNOTATION_PROPERTY.finding(
                f"{project.names.show(predicate)} is used as an annotation property "
                f"({counted(len(uses), 'time')}) and is not declared",
                project.locate(first, "predicate"),
                subject=predicate.value,
                help=f"Add `{project.prefixes.shorten(predicate.value)} a owl:AnnotationProperty .`",
                identity="",
                fix=declarer.fix(predicate, OWL.AnnotationProperty, first),
            )
