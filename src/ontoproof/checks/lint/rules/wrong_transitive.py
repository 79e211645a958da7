from collections.abc import Iterator

from ontoproof.base.example import Example
from ontoproof.base.findings import Finding
from ontoproof.base.rule import Rule
from ontoproof.checks.lint.check import check_once
from ontoproof.checks.lint.properties import unrelated_ends
from ontoproof.checks.lint.scope import Scope
from ontoproof.rdf.vocab import OWL

WRONG_TRANSITIVE = Rule(
    "wrong-transitive",
    "lint",
    "warning",
    problem="A transitive property has a domain and a range that are unrelated, so the middle of each chain is put in "
    "both.",
    remedy="Give it the same domain and range, or remove the transitivity.",
    example=Example(
        bad="""
            :Page a owl:Class . :Book a owl:Class .
            :pageOf a owl:ObjectProperty, owl:TransitiveProperty ; rdfs:domain :Page ; rdfs:range :Book .
        """,
        good="""
            :Page a owl:Class . :Book a owl:Class .
            :pageOf a owl:ObjectProperty ; rdfs:domain :Page ; rdfs:range :Book .
        """,
    ),
)


@check_once
def check(scope: Scope) -> Iterator[Finding]:
    return unrelated_ends(scope, OWL.TransitiveProperty, WRONG_TRANSITIVE, "transitive")
