from collections.abc import Iterator

from ontoproof.base.example import Example
from ontoproof.base.findings import Finding
from ontoproof.base.rule import Rule
from ontoproof.checks.lint.check import check_each
from ontoproof.checks.lint.scope import Scope
from ontoproof.checks.lint.skos.labels import SharedLabel, shared_labels

SKOS_DUPLICATE_LABEL = Rule(
    "skos-duplicate-label",
    "lint",
    "warning",
    problem="Concepts of one scheme have the same preferred label in a language.",
    remedy="Merge them, or tell them apart with a qualifier in brackets.",
    assumes_complete="subject",
    example=Example(
        bad="""
            :planet a skos:Concept ; skos:prefLabel "Mercury"@en .
            :god a skos:Concept ; skos:prefLabel "Mercury"@en .
        """,
        good="""
            :planet a skos:Concept ; skos:prefLabel "Mercury (planet)"@en .
            :god a skos:Concept ; skos:prefLabel "Mercury (god)"@en .
        """,
    ),
)


@check_each(shared_labels)
def check(scope: Scope, label: SharedLabel) -> Iterator[Finding]:
    if len(label.preferring) > 1:
        lead = f"{scope.show(label.text)} is the preferred label of"
        yield from label.report(scope, SKOS_DUPLICATE_LABEL, lead, label.preferring)
