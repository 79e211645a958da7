from collections.abc import Iterator

from ontoproof.base.example import Example
from ontoproof.base.findings import Finding
from ontoproof.base.rule import Rule
from ontoproof.checks.lint.check import check_each
from ontoproof.checks.lint.classes import equivalences, own_classes
from ontoproof.checks.lint.namespaces import namespace_of
from ontoproof.checks.lint.scope import Scope
from ontoproof.rdf.terms import Triple
from ontoproof.rdf.vocab import OWL

SYNONYM_CLASSES = Rule(
    "synonym-classes",
    "lint",
    "info",
    problem="Two named classes of one namespace are stated to be equivalent, so one concept has two IRIs.",
    remedy="Keep one class with the other's name as `skos:altLabel`, and deprecate the other.",
    example=Example(
        bad="""
            :Film a owl:Class .
            :Movie a owl:Class ; owl:equivalentClass :Film .
        """,
        good="""
            :Film a owl:Class ; skos:altLabel "movie"@en .
            :Movie a owl:Class ; owl:deprecated true ; owl:equivalentClass :Film .
        """,
    ),
)


@check_each(equivalences, within=own_classes)
def check(scope: Scope, triple: Triple) -> Iterator[Finding]:
    term, _, other = triple
    if (
        other in scope.terms
        and namespace_of(other.value) == namespace_of(term.value)
        and ((other, OWL.equivalentClass, term) not in scope.own or term.value < other.value)
    ):
        message = f"{scope.show(term)} and {scope.show(other)} are two names for one class"
        yield scope.about_statement(SYNONYM_CLASSES, message, triple)
