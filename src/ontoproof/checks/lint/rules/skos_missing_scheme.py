from collections.abc import Iterator

from ontoproof.base.example import Example
from ontoproof.base.findings import Finding
from ontoproof.base.rule import Rule
from ontoproof.checks.lint.check import check_each
from ontoproof.checks.lint.scope import Scope
from ontoproof.checks.lint.skos.schemes import Roots, roots_of_schemes
from ontoproof.checks.lint.skos.subject import subject_of

SKOS_MISSING_SCHEME = Rule(
    "skos-missing-scheme",
    "lint",
    "info",
    problem="The files have a concept scheme, but a concept with no parent is in none.",
    remedy="Add `skos:inScheme` or `skos:topConceptOf`.",
    assumes_complete="subject",
    example=Example(
        bad="""
            :genres a skos:ConceptScheme .
            :poetry a skos:Concept ; skos:inScheme :genres .
            :drama a skos:Concept .
        """,
        good="""
            :genres a skos:ConceptScheme .
            :poetry a skos:Concept ; skos:inScheme :genres .
            :drama a skos:Concept ; skos:inScheme :genres .
        """,
    ),
)


@check_each(roots_of_schemes)
def check(scope: Scope, roots: Roots) -> Iterator[Finding]:
    subject = subject_of(scope)
    if roots.scheme is None and subject.vocabulary.schemes:
        for concept in subject.current[None]:
            if concept not in subject.vocabulary.parents and concept not in roots.orphans:
                yield from subject.about_concept(SKOS_MISSING_SCHEME, concept, "is in no concept scheme")
