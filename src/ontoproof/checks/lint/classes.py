"""The project's own classes, and the expressions that define them."""

from collections.abc import Sequence

from ontoproof.base.reach import reachable
from ontoproof.checks.lint.scope import Scope
from ontoproof.owl.declarations import Kind
from ontoproof.rdf.terms import BlankNode, NamedNode, Term, Triple
from ontoproof.rdf.vocab import OWL, RDF

_INSIDE_EXPRESSIONS = (
    *(OWL.intersectionOf, OWL.unionOf, OWL.complementOf, OWL.someValuesFrom, OWL.allValuesFrom, OWL.onClass),
    *(RDF.first, RDF.rest),
)


def own_classes(scope: Scope) -> list[NamedNode]:
    return scope.terms_of(Kind.CLASS)


def equivalences(scope: Scope, term: NamedNode) -> Sequence[Triple]:
    return scope.own.outgoing(term, OWL.equivalentClass)


def expression_parts(scope: Scope, expression: Term) -> list[Term]:
    """A class expression, and the classes and expressions inside it."""

    def inside(node: Term) -> list[Term]:
        predicates = _INSIDE_EXPRESSIONS if isinstance(node, BlankNode) else ()
        return [part for predicate in predicates for part in scope.whole.objects(node, predicate)]

    return list(reachable([expression], inside))
