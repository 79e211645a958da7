from collections.abc import Iterator

from ontoproof.base.example import Example
from ontoproof.base.findings import Finding
from ontoproof.base.rule import Rule
from ontoproof.checks.lint.check import check_once
from ontoproof.checks.lint.scope import Scope
from ontoproof.checks.lint.texts import DEFINITIONS, held_by_several, texts_of

DUPLICATE_DEFINITION = Rule(
    "duplicate-definition",
    "lint",
    "warning",
    problem="Two terms have the same definition.",
    remedy="Say in each definition what sets the term apart, or merge the terms.",
    assumes_complete="subject",
    example=Example(
        bad="""
            :Letter a owl:Class ; skos:definition "A written message."@en .
            :Postcard a owl:Class ; skos:definition "A written message."@en .
        """,
        good="""
            :Letter a owl:Class ; skos:definition "A written message sent in an envelope."@en .
            :Postcard a owl:Class ; skos:definition "A written message sent on an open card."@en .
        """,
    ),
)


@check_once
def check(scope: Scope) -> Iterator[Finding]:
    return held_by_several(scope, texts_of(scope, DEFINITIONS), "definition", DUPLICATE_DEFINITION)
