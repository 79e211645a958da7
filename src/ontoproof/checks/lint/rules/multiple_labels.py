from collections.abc import Iterator

from ontoproof.base.example import Example
from ontoproof.base.findings import Finding
from ontoproof.base.rule import Rule
from ontoproof.checks.lint.check import check_once
from ontoproof.checks.lint.scope import Scope
from ontoproof.checks.lint.texts import labels_of, several_in_a_language

MULTIPLE_LABELS = Rule(
    "multiple-labels",
    "lint",
    "warning",
    problem="A term has several labels in one language, and each tool picks its own.",
    remedy="Keep one, and make the others `skos:altLabel`.",
    example=Example(
        bad=':Book a owl:Class ; rdfs:label "book"@en, "volume"@en .',
        good=':Book a owl:Class ; rdfs:label "book"@en ; skos:altLabel "volume"@en .',
    ),
)


@check_once
def check(scope: Scope) -> Iterator[Finding]:
    return several_in_a_language(scope, labels_of(scope), "labels", MULTIPLE_LABELS)
