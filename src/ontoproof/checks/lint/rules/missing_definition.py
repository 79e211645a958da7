from collections.abc import Iterator

from ontoproof.base.example import Example
from ontoproof.base.findings import Finding
from ontoproof.base.rule import Rule
from ontoproof.checks.lint.check import check_each
from ontoproof.checks.lint.scope import Scope
from ontoproof.checks.lint.texts import Coverage, definition_coverage

MISSING_DEFINITION = Rule(
    "missing-definition",
    "lint",
    "warning",
    problem="A class or property has no definition, so its users must guess what it means.",
    remedy="Add a `skos:definition` or an `rdfs:comment`.",
    assumes_complete="subject",
    example=Example(
        bad=":Book a owl:Class .",
        good=':Book a owl:Class ; skos:definition "A written work that is published as one volume."@en .',
    ),
)


@check_each(definition_coverage)
def check(scope: Scope, coverage: Coverage) -> Iterator[Finding]:
    if not coverage.present:
        yield scope.about_term(MISSING_DEFINITION, coverage.term, "has no definition")
