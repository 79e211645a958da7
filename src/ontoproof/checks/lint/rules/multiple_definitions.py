from collections.abc import Iterator

from ontoproof.base.example import Example
from ontoproof.base.findings import Finding
from ontoproof.base.rule import Rule
from ontoproof.checks.lint.check import check_once
from ontoproof.checks.lint.scope import Scope
from ontoproof.checks.lint.texts import DEFINITIONS, several_in_a_language, texts_of

MULTIPLE_DEFINITIONS = Rule(
    "multiple-definitions",
    "lint",
    "warning",
    problem="A term has several definitions in one language.",
    remedy="Keep one, and make the others `skos:scopeNote` or `skos:example`.",
    example=Example(
        bad=':Book a owl:Class ; skos:definition "A published volume."@en, "A novel, for instance."@en .',
        good=':Book a owl:Class ; skos:definition "A published volume."@en ; skos:example "A novel."@en .',
    ),
)


@check_once
def check(scope: Scope) -> Iterator[Finding]:
    return several_in_a_language(scope, texts_of(scope, DEFINITIONS), "definitions", MULTIPLE_DEFINITIONS)
