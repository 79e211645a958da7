from collections.abc import Iterator

from ontoproof.base.example import Example
from ontoproof.base.findings import Finding
from ontoproof.base.rule import Rule
from ontoproof.checks.lint.check import check_each
from ontoproof.checks.lint.properties import inverse_pairs, symmetric_ends
from ontoproof.checks.lint.scope import Scope
from ontoproof.rdf.terms import Triple

SYMMETRIC_WITH_INVERSE = Rule(
    "symmetric-with-inverse",
    "lint",
    "warning",
    problem="A symmetric property has another property as its inverse, which makes the two the same.",
    remedy="Remove the inverse, or the symmetry.",
    example=Example(
        bad="""
            :citedBy a owl:ObjectProperty .
            :cites a owl:ObjectProperty, owl:SymmetricProperty ; owl:inverseOf :citedBy .
        """,
        good="""
            :citedBy a owl:ObjectProperty .
            :cites a owl:ObjectProperty ; owl:inverseOf :citedBy .
        """,
    ),
)


@check_each(inverse_pairs)
def check(scope: Scope, triple: Triple) -> Iterator[Finding]:
    left, _, right = triple
    if left != right and (symmetric := symmetric_ends(scope, triple)):
        other = right if symmetric[0] == left else left
        message = f"{scope.show(symmetric[0])} is symmetric, yet has the inverse {scope.show(other)}"
        yield scope.about_statement(SYMMETRIC_WITH_INVERSE, message, triple)
