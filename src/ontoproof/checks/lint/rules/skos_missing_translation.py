from collections.abc import Iterator

from ontoproof.base.example import Example
from ontoproof.base.findings import Finding
from ontoproof.base.rule import Rule
from ontoproof.checks.lint.check import check_once
from ontoproof.checks.lint.scope import Scope
from ontoproof.checks.lint.skos.labels import languages_of_schemes
from ontoproof.checks.lint.skos.subject import subject_of
from ontoproof.rdf.terms import Term

SKOS_MISSING_TRANSLATION = Rule(
    "skos-missing-translation",
    "lint",
    "warning",
    problem="A concept has no preferred label in a language that at least half of its scheme has.",
    remedy="Add one.",
    assumes_complete="subject",
    example=Example(
        bad="""
            :poetry a skos:Concept ; skos:prefLabel "poetry"@en, "poésie"@fr .
            :drama a skos:Concept ; skos:prefLabel "drama"@en .
        """,
        good="""
            :poetry a skos:Concept ; skos:prefLabel "poetry"@en, "poésie"@fr .
            :drama a skos:Concept ; skos:prefLabel "drama"@en, "théâtre"@fr .
        """,
    ),
)

# A language is a scheme's if this share of its labelled concepts have it.
_USUAL = 0.5


@check_once
def check(scope: Scope) -> Iterator[Finding]:
    absent: dict[tuple[Term, str], None] = {}
    for _, spoken, counts in languages_of_schemes(scope):
        usual = sorted(language for language, number in counts.items() if number >= _USUAL * len(spoken))
        for concept, present in spoken.items():
            if lacking := [language for language in usual if language not in present]:
                # A label without a tag is in some language, so it stands in for one.
                absent.update(dict.fromkeys((concept, language) for language in lacking["" in present :]))
    for concept, language in absent:
        complaint = f"has no preferred label in '{language}'"
        yield from subject_of(scope).about_concept(SKOS_MISSING_TRANSLATION, concept, complaint, language)
