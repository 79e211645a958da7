from collections.abc import Iterator

from ontoproof.base.example import Example
from ontoproof.base.findings import Finding
from ontoproof.base.rule import Rule
from ontoproof.checks.lint.check import check_each
from ontoproof.checks.lint.classes import equivalences, expression_parts, own_classes
from ontoproof.checks.lint.scope import Scope
from ontoproof.rdf.terms import BlankNode, Triple

RECURSIVE_DEFINITION = Rule(
    "recursive-definition",
    "lint",
    "info",
    problem="A class occurs in the expression that it is equivalent to.",
    remedy="Define it by other terms, and state the rest with `rdfs:subClassOf`.",
    example=Example(
        bad="""
            :Book a owl:Class . :follows a owl:ObjectProperty .
            :Sequel a owl:Class ; owl:equivalentClass [ owl:intersectionOf (
                :Book [ a owl:Restriction ; owl:onProperty :follows ; owl:someValuesFrom :Sequel ] ) ] .
        """,
        good="""
            :Book a owl:Class . :follows a owl:ObjectProperty .
            :Sequel a owl:Class ; owl:equivalentClass [ owl:intersectionOf (
                :Book [ a owl:Restriction ; owl:onProperty :follows ; owl:someValuesFrom :Book ] ) ] .
        """,
    ),
)


@check_each(equivalences, within=own_classes)
def check(scope: Scope, triple: Triple) -> Iterator[Finding]:
    term, _, other = triple
    if isinstance(other, BlankNode) and term in expression_parts(scope, other):
        yield scope.about_statement(RECURSIVE_DEFINITION, f"{scope.show(term)} is defined in terms of itself", triple)
