from collections.abc import Iterator

from ontoproof.base.example import Example
from ontoproof.base.findings import Finding
from ontoproof.base.rule import Rule
from ontoproof.checks.lint.check import check_each
from ontoproof.checks.lint.properties import clash_finding, clash_of, inverse_pairs, symmetric_ends
from ontoproof.checks.lint.scope import Scope
from ontoproof.rdf.terms import Triple
from ontoproof.rdf.vocab import RDFS

WRONG_INVERSE = Rule(
    "wrong-inverse",
    "lint",
    "warning",
    problem="Two properties are inverses, but the domain of one is unrelated to the range of the other.",
    remedy="Swap or correct the domain and range, or remove `owl:inverseOf`.",
    example=Example(
        bad="""
            :Person a owl:Class . :Book a owl:Class .
            :wrote a owl:ObjectProperty ; rdfs:domain :Person ; rdfs:range :Book .
            :writtenBy a owl:ObjectProperty ; owl:inverseOf :wrote ; rdfs:domain :Person ; rdfs:range :Book .
        """,
        good="""
            :Person a owl:Class . :Book a owl:Class .
            :wrote a owl:ObjectProperty ; rdfs:domain :Person ; rdfs:range :Book .
            :writtenBy a owl:ObjectProperty ; owl:inverseOf :wrote ; rdfs:domain :Book ; rdfs:range :Person .
        """,
    ),
)


@check_each(inverse_pairs)
def check(scope: Scope, triple: Triple) -> Iterator[Finding]:
    left, _, right = triple
    if left == right or symmetric_ends(scope, triple):
        return
    for one, other in ((RDFS.domain, RDFS.range), (RDFS.range, RDFS.domain)):
        if clash := clash_of(scope, left, one, right, other):
            lead = f"{scope.show(left)} is the inverse of {scope.show(right)}"
            yield clash_finding(scope, WRONG_INVERSE, lead, triple, clash)
            break
