from collections.abc import Iterator

from ontoproof.base.example import Example
from ontoproof.base.findings import Finding
from ontoproof.base.rule import Rule
from ontoproof.checks.lint.check import check_each
from ontoproof.checks.lint.classes import equivalences, own_classes
from ontoproof.checks.lint.scope import Scope
from ontoproof.rdf.terms import BlankNode, NamedNode

MULTIPLE_EQUIVALENCES = Rule(
    "multiple-equivalences",
    "lint",
    "info",
    problem="A class is equivalent to several class expressions, which makes those equivalent to each other.",
    remedy="If the conditions are meant to hold together, join them in one `owl:intersectionOf`.",
    example=Example(
        bad="""
            :Diary a owl:Class ; owl:equivalentClass
                [ owl:intersectionOf ( :Book :Handwritten ) ],
                [ owl:intersectionOf ( :Book :Private ) ] .
            :Book a owl:Class . :Handwritten a owl:Class . :Private a owl:Class .
        """,
        good="""
            :Diary a owl:Class ; owl:equivalentClass [ owl:intersectionOf ( :Book :Handwritten :Private ) ] .
            :Book a owl:Class . :Handwritten a owl:Class . :Private a owl:Class .
        """,
    ),
)


@check_each(own_classes)
def check(scope: Scope, term: NamedNode) -> Iterator[Finding]:
    expressions = [triple for triple in equivalences(scope, term) if isinstance(triple[2], BlankNode)]
    if len(expressions) > 1:
        yield MULTIPLE_EQUIVALENCES.finding(
            f"{scope.show(term)} is equivalent to {len(expressions)} class expressions",
            scope.project.locate(expressions[-1]),
            subject=term.value,
            related=scope.cite(expressions[:-1]),
            identity="",
        )
