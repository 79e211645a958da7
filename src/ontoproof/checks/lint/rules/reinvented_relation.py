from collections.abc import Iterator

from ontoproof.base.example import Example
from ontoproof.base.findings import Finding
from ontoproof.base.rule import Rule
from ontoproof.checks.lint.check import check_each
from ontoproof.checks.lint.naming import own_terms, plain_name
from ontoproof.checks.lint.scope import Scope
from ontoproof.rdf.terms import NamedNode
from ontoproof.rdf.vocab import OWL, RDF

REINVENTED_RELATION = Rule(
    "reinvented-relation",
    "lint",
    "warning",
    problem="A property is named “is”, “is a”, “instance of” or the like, but reasoners give it no such meaning.",
    remedy="Use `rdf:type`, `rdfs:subClassOf` or `owl:sameAs`.",
    example=Example(
        bad="""
            :isA a owl:ObjectProperty .
            :Book a owl:Class .
            :ulysses :isA :Book .
        """,
        good="""
            :Book a owl:Class .
            :ulysses a :Book .
        """,
    ),
)

_BUILT_IN_RELATIONS = frozenset({"is", "isa", "isan", "instanceof", "isinstanceof", "subclassof", "issubclassof"})


@check_each(own_terms)
def check(scope: Scope, term: NamedNode) -> Iterator[Finding]:
    if plain_name(term) in _BUILT_IN_RELATIONS and (term, RDF.type, OWL.ObjectProperty) in scope.whole:
        yield scope.about_term(REINVENTED_RELATION, term, "is named after a relation that RDF and OWL have")
