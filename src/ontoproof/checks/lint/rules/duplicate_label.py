from collections.abc import Iterator

from ontoproof.base.example import Example
from ontoproof.base.findings import Finding
from ontoproof.base.rule import Rule
from ontoproof.checks.lint.check import check_once
from ontoproof.checks.lint.scope import Scope
from ontoproof.checks.lint.texts import held_by_several, labels_of

DUPLICATE_LABEL = Rule(
    "duplicate-label",
    "lint",
    "warning",
    problem="Two classes, or two properties, have the same label in one language, so readers cannot tell them apart.",
    remedy="Reword one label, or merge the terms if they mean the same.",
    assumes_complete="subject",
    example=Example(
        bad="""
            :Letter a owl:Class ; rdfs:label "letter"@en .
            :Character a owl:Class ; rdfs:label "letter"@en .
        """,
        good="""
            :Letter a owl:Class ; rdfs:label "letter"@en .
            :Character a owl:Class ; rdfs:label "letter of an alphabet"@en .
        """,
    ),
)


@check_once
def check(scope: Scope) -> Iterator[Finding]:
    return held_by_several(scope, labels_of(scope), "label", DUPLICATE_LABEL)
