from collections.abc import Iterator

from ontoproof.base.example import Example
from ontoproof.base.findings import Finding
from ontoproof.base.rule import Rule
from ontoproof.checks.lint.check import check_each
from ontoproof.checks.lint.classes import equivalences, own_classes
from ontoproof.checks.lint.scope import Scope
from ontoproof.rdf.terms import BlankNode, Triple
from ontoproof.rdf.vocab import OWL

MISSING_GENUS = Rule(
    "missing-genus",
    "lint",
    "info",
    problem="A class is equivalent to a bare restriction, so anything at all that meets the restriction becomes a "
    "member.",
    remedy="Intersect the restriction with the class's parent.",
    example=Example(
        bad="""
            :Person a owl:Class . :Book a owl:Class . :wrote a owl:ObjectProperty .
            :Author a owl:Class ; owl:equivalentClass
                [ a owl:Restriction ; owl:onProperty :wrote ; owl:someValuesFrom :Book ] .
        """,
        good="""
            :Person a owl:Class . :Book a owl:Class . :wrote a owl:ObjectProperty .
            :Author a owl:Class ; owl:equivalentClass [ owl:intersectionOf (
                :Person [ a owl:Restriction ; owl:onProperty :wrote ; owl:someValuesFrom :Book ] ) ] .
        """,
    ),
)


@check_each(equivalences, within=own_classes)
def check(scope: Scope, triple: Triple) -> Iterator[Finding]:
    term, _, other = triple
    if isinstance(other, BlankNode) and scope.own.outgoing(other, OWL.onProperty):
        yield scope.about_statement(MISSING_GENUS, f"{scope.show(term)} is equivalent to a restriction alone", triple)
