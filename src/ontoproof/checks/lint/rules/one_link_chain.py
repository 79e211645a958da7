from collections.abc import Iterator

from ontoproof.base.example import Example
from ontoproof.base.findings import Finding
from ontoproof.base.rule import Rule
from ontoproof.checks.lint.check import check_once
from ontoproof.checks.lint.scope import Scope
from ontoproof.rdf.vocab import OWL

ONE_LINK_CHAIN = Rule(
    "one-link-chain",
    "lint",
    "warning",
    problem="A property chain has a single link. OWL 2 asks for at least two.",
    remedy="Add the missing link, or use `rdfs:subPropertyOf`.",
    example=Example(
        bad="""
            :parent a owl:ObjectProperty .
            :grandparent a owl:ObjectProperty ; owl:propertyChainAxiom ( :parent ) .
        """,
        good="""
            :parent a owl:ObjectProperty .
            :grandparent a owl:ObjectProperty ; owl:propertyChainAxiom ( :parent :parent ) .
        """,
    ),
)


@check_once
def check(scope: Scope) -> Iterator[Finding]:
    for triple in scope.own.with_predicate(OWL.propertyChainAxiom):
        if len(scope.own.items(triple[2])) == 1:
            yield scope.about_statement(ONE_LINK_CHAIN, f"a chain of {scope.show(triple[0])} has one link", triple)
