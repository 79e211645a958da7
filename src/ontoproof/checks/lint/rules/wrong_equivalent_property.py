from collections.abc import Iterator

from ontoproof.base.example import Example
from ontoproof.base.findings import Finding
from ontoproof.base.rule import Rule
from ontoproof.checks.lint.check import check_once
from ontoproof.checks.lint.properties import ENDS, clash_finding, clash_of, pairs_of
from ontoproof.checks.lint.scope import Scope
from ontoproof.rdf.vocab import OWL

WRONG_EQUIVALENT_PROPERTY = Rule(
    "wrong-equivalent-property",
    "lint",
    "warning",
    problem="Two properties of the ontology are equivalent, but their domains or their ranges are unrelated.",
    remedy="Correct the domains and ranges, or remove `owl:equivalentProperty`.",
    example=Example(
        bad="""
            :Book a owl:Class . :Person a owl:Class .
            :title a owl:DatatypeProperty ; rdfs:domain :Book .
            :honorific a owl:DatatypeProperty ; rdfs:domain :Person ; owl:equivalentProperty :title .
        """,
        good="""
            :Book a owl:Class . :Person a owl:Class .
            :title a owl:DatatypeProperty ; rdfs:domain :Book .
            :honorific a owl:DatatypeProperty ; rdfs:domain :Person .
        """,
    ),
)


@check_once
def check(scope: Scope) -> Iterator[Finding]:
    for triple in pairs_of(scope, OWL.equivalentProperty):
        left, _, right = triple
        # Two vocabularies each have their own classes, which need not be aligned.
        ends = ENDS if scope.is_own(left) and scope.is_own(right) else ()
        if clash := next(filter(None, (clash_of(scope, left, end, right, end) for end in ends)), None):
            lead = f"{scope.show(left)} is equivalent to {scope.show(right)}"
            yield clash_finding(scope, WRONG_EQUIVALENT_PROPERTY, lead, triple, clash)
