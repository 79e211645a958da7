import re
from collections.abc import Iterator

from ontoproof.base.example import Example
from ontoproof.base.findings import Finding
from ontoproof.base.rule import Rule
from ontoproof.checks.lint.check import check_each
from ontoproof.checks.lint.naming import name_of, own_terms
from ontoproof.checks.lint.scope import Scope
from ontoproof.owl.declarations import Kind
from ontoproof.rdf.terms import NamedNode

CATCH_ALL_CLASS = Rule(
    "catch-all-class",
    "lint",
    "info",
    problem="A class is named “other” or “miscellaneous”, so its meaning changes whenever it gets a sibling.",
    remedy="Put its members directly in the parent class.",
    example=Example(
        bad="""
            :Document a owl:Class .
            :OtherDocument a owl:Class ; rdfs:subClassOf :Document .
            :ticket a :OtherDocument .
        """,
        good="""
            :Document a owl:Class .
            :ticket a :Document .
        """,
    ),
)

_CATCH_ALL = re.compile(r"(?:Others?|Misc|Miscellaneous|Miscellanea)(?![a-z])")


@check_each(own_terms)
def check(scope: Scope, term: NamedNode) -> Iterator[Finding]:
    if Kind.CLASS in scope.terms[term] and _CATCH_ALL.match(name_of(term)):
        yield scope.about_term(CATCH_ALL_CLASS, term, "is a class for whatever fits nowhere else")
