from collections import defaultdict
from collections.abc import Iterator

from ontoproof.base.example import Example
from ontoproof.base.findings import Finding
from ontoproof.base.reach import reachable
from ontoproof.base.rule import Rule
from ontoproof.checks.lint.check import check_once
from ontoproof.checks.lint.properties import ENDS
from ontoproof.checks.lint.scope import Scope
from ontoproof.owl.declarations import Kind
from ontoproof.rdf.terms import NamedNode, Term
from ontoproof.rdf.vocab import OWL, RDF, RDFS, SH

MISSING_DOMAIN_OR_RANGE = Rule(
    "missing-domain-or-range",
    "lint",
    "info",
    problem="A property has neither a domain nor a range, takes none from a parent, an inverse or an equivalent, and "
    "no restriction or shape says how it is used.",
    remedy="State `rdfs:domain` or `rdfs:range`, or constrain the property with a shape.",
    assumes_complete="own files",
    example=Example(
        bad=":title a owl:DatatypeProperty .",
        good=":title a owl:DatatypeProperty ; rdfs:range xsd:string .",
    ),
)


@check_once
def check(scope: Scope) -> Iterator[Finding]:
    graph = scope.whole
    heirs: dict[Term, list[Term]] = defaultdict(list)
    for predicate in (RDFS.subPropertyOf, OWL.inverseOf, OWL.equivalentProperty):
        for left, _, right in graph.with_predicate(predicate):
            heirs[right].append(left)
            if predicate != RDFS.subPropertyOf:
                heirs[left].append(right)
    constrained: list[Term] = [triple[0] for end in ENDS for triple in graph.with_predicate(end)]
    for predicate in (OWL.onProperty, SH.path, SH.targetSubjectsOf, SH.targetObjectsOf):
        constrained += graph.distinct_objects(predicate)
    # What another vocabulary says of its own property may not be loaded.
    constrained += (term for term in heirs if isinstance(term, NamedNode) and not scope.is_own(term))
    covered = reachable(constrained, lambda term: heirs.get(term, ()))
    for term in scope.terms_of(Kind.PROPERTY):
        if term not in covered and (term, RDF.type, OWL.AnnotationProperty) not in graph:
            message = f"{scope.show(term)} has no domain and no range"
            yield MISSING_DOMAIN_OR_RANGE.finding(message, scope.place_of(term), subject=term.value, identity="")
