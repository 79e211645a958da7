from collections.abc import Iterator

from ontoproof.base.example import Example
from ontoproof.base.findings import Finding
from ontoproof.base.rule import Rule
from ontoproof.checks.lint.check import check_each
from ontoproof.checks.lint.properties import inverse_pairs, symmetric_ends
from ontoproof.checks.lint.scope import Scope
from ontoproof.rdf.terms import Triple

SELF_INVERSE = Rule(
    "self-inverse",
    "lint",
    "warning",
    problem="A property is its own inverse, which is a roundabout way to make it symmetric and often a slip.",
    remedy="Name the real inverse, or state `a owl:SymmetricProperty`.",
    example=Example(
        bad=":spouse a owl:ObjectProperty ; owl:inverseOf :spouse .",
        good=":spouse a owl:ObjectProperty, owl:SymmetricProperty .",
    ),
)


@check_each(inverse_pairs)
def check(scope: Scope, triple: Triple) -> Iterator[Finding]:
    if triple[0] == triple[2] and not symmetric_ends(scope, triple):
        yield scope.about_statement(SELF_INVERSE, f"{scope.show(triple[0])} is its own inverse", triple)
