from collections.abc import Iterator

from ontoproof.base.example import Example
from ontoproof.base.findings import Finding
from ontoproof.base.rule import Rule
from ontoproof.checks.lint.check import check_each
from ontoproof.checks.lint.scope import Scope
from ontoproof.checks.lint.texts import Coverage, label_coverage

MISSING_LABEL = Rule(
    "missing-label",
    "lint",
    "warning",
    problem="A class or property has no label, so editors and documentation show its IRI.",
    remedy="Add an `rdfs:label`.",
    assumes_complete="subject",
    example=Example(
        bad=":Book a owl:Class .",
        good=':Book a owl:Class ; rdfs:label "book"@en .',
    ),
)


@check_each(label_coverage)
def check(scope: Scope, coverage: Coverage) -> Iterator[Finding]:
    if not coverage.present:
        yield scope.about_term(MISSING_LABEL, coverage.term, "has no label")
