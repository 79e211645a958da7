from collections.abc import Iterator

from ontoproof.base.example import Example
from ontoproof.base.findings import Finding
from ontoproof.base.rule import Rule
from ontoproof.checks.lint.check import check_once
from ontoproof.checks.lint.properties import unrelated_ends
from ontoproof.checks.lint.scope import Scope
from ontoproof.rdf.vocab import OWL

WRONG_SYMMETRIC = Rule(
    "wrong-symmetric",
    "lint",
    "warning",
    problem="A symmetric property has a domain and a range that are unrelated, so both ends of each link are put in "
    "both.",
    remedy="Give it the same domain and range, or replace the symmetry with an inverse property.",
    example=Example(
        bad="""
            :Person a owl:Class . :Letter a owl:Class .
            :correspondsWith a owl:ObjectProperty, owl:SymmetricProperty ; rdfs:domain :Person ; rdfs:range :Letter .
        """,
        good="""
            :Person a owl:Class . :Letter a owl:Class .
            :correspondsWith a owl:ObjectProperty, owl:SymmetricProperty ; rdfs:domain :Person ; rdfs:range :Person .
        """,
    ),
)


@check_once
def check(scope: Scope) -> Iterator[Finding]:
    return unrelated_ends(scope, OWL.SymmetricProperty, WRONG_SYMMETRIC, "symmetric")
