from collections.abc import Iterator

from ontoproof.base.example import Example
from ontoproof.base.findings import Finding
from ontoproof.base.rule import Rule
from ontoproof.checks.lint.check import check_each
from ontoproof.checks.lint.scope import Scope
from ontoproof.checks.lint.texts import Coverage, definition_coverage, label_coverage

MISSING_TRANSLATION = Rule(
    "missing-translation",
    "lint",
    "warning",
    problem="A term's label or definition is missing in one of the ontology's languages.",
    remedy="Add it in that language, or set `ontology.languages` to the languages that you keep complete.",
    assumes_complete="subject",
    example=Example(
        both={
            "ontoproof.toml": """
                version = 1
                ontology.languages = ["en", "fr"]
            """,
        },
        bad=':Book a owl:Class ; rdfs:label "book"@en .',
        good=':Book a owl:Class ; rdfs:label "book"@en, "livre"@fr .',
    ),
)


@check_each(label_coverage)
def of_label(scope: Scope, coverage: Coverage) -> Iterator[Finding]:
    return _untranslated(scope, coverage, "label")


@check_each(definition_coverage)
def of_definition(scope: Scope, coverage: Coverage) -> Iterator[Finding]:
    return _untranslated(scope, coverage, "definition")


def _untranslated(scope: Scope, coverage: Coverage, noun: str) -> Iterator[Finding]:
    term, present, wanted = coverage
    if not present:
        return
    absent = [want for want in wanted if not any(f"{tag}-".startswith(f"{want}-") for tag in present)]
    # A text without a tag is in some language, so it stands in for one.
    for language in absent[1:] if "" in present else absent:
        yield scope.about_term(MISSING_TRANSLATION, term, f"has no {noun} in '{language}'", f"{noun} {language}")
