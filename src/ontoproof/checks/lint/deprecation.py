"""Deprecated terms that are still in use, and retired terms that are not marked as deprecated."""

import re
from collections.abc import Iterator

from ontoproof.base.findings import Finding, counted
from ontoproof.base.reach import reachable
from ontoproof.checks.lint.namespaces import OBO
from ontoproof.checks.lint.rules.deprecated_term import DEPRECATED_TERM
from ontoproof.checks.lint.rules.unmarked_deprecation import UNMARKED_DEPRECATION
from ontoproof.checks.lint.scope import Scope, listed
from ontoproof.rdf.terms import BlankNode, Literal, NamedNode, Term, Triple, iri_of
from ontoproof.rdf.vocab import DCTERMS, OWL, RDFS, SKOS, XSD
from ontoproof.syntax.source import Part

_REPLACED_BY = (DCTERMS.isReplacedBy, NamedNode(OBO + "IAO_0100001"))
# These tie a new term to the old one, or only speak of the old one.
_BRIDGES = frozenset(
    {OWL.equivalentClass, OWL.equivalentProperty, OWL.sameAs, DCTERMS.replaces, RDFS.seeAlso, RDFS.isDefinedBy}
    | {OWL.annotatedSource, OWL.annotatedProperty, OWL.annotatedTarget, OWL.priorVersion}
    | {SKOS.exactMatch, SKOS.closeMatch}
)


def deprecated_terms(scope: Scope) -> Iterator[Finding]:
    for file in scope.files if scope.deprecated else ():
        used = (file.objects, file.source.graph.predicates, file.literals)
        iris = [term.value for term in scope.deprecated if iri_of(term) and any(term in each for each in used)]
        for iri, mentions in file.mentions(iris).items():
            if uses := [mention for mention in mentions if _is_live_use(scope, *mention)]:
                term = NamedNode(iri)
                successors = [each for predicate in _REPLACED_BY for each in scope.whole.objects(term, predicate)]
                successors += scope.whole.subjects(DCTERMS.replaces, term)
                yield DEPRECATED_TERM.finding(
                    f"{scope.show(term)} is deprecated ({counted(len(uses), 'use')} in this file)",
                    file.source.locate(*uses[0]),
                    subject=iri,
                    help=f"Use {listed(map(scope.show, dict.fromkeys(successors)), 'or')}." if successors else None,
                    identity="",
                )


def _is_live_use(scope: Scope, triple: Triple, part: Part) -> bool:
    if part == "subject" or (part == "object" and triple[1] in _BRIDGES):
        return False

    def holders(node: Term) -> list[Term]:
        return [each[0] for each in scope.own.referring_to(node)] if isinstance(node, BlankNode) else []

    # A restriction belongs to the term that it is stated of.
    start: list[Term] = [triple[0]]
    return scope.deprecated.isdisjoint(reachable(start, holders))


def unmarked_deprecations(scope: Scope) -> Iterator[Finding]:
    signs: dict[Term, tuple[Triple, str]] = {}
    for triple in scope.own.with_predicate(OWL.deprecated):
        if not (isinstance(triple[2], Literal) and triple[2].datatype == XSD.boolean):
            signs[triple[0]] = triple, f"has owl:deprecated {scope.show(triple[2])}, which is not a boolean"
    for predicate in _REPLACED_BY:
        for triple in scope.own.with_predicate(predicate):
            if triple[0] in scope.terms:
                signs.setdefault(triple[0], (triple, "has a replacement but is not deprecated"))
    for triple in scope.own.with_predicate(RDFS.label) if scope.terms else ():
        if triple[0] in scope.terms and re.match(r"(?i)obsolete[ :_]", triple[2].value):
            signs.setdefault(triple[0], (triple, "is labelled obsolete but is not deprecated"))
    for term, (triple, sign) in signs.items():
        location = scope.project.locate(triple, "object")
        yield UNMARKED_DEPRECATION.finding(f"{scope.show(term)} {sign}", location, subject=iri_of(term))
