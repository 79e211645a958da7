from collections.abc import Iterator

from ontoproof.base.example import Example
from ontoproof.base.findings import Finding
from ontoproof.base.rule import Rule
from ontoproof.checks.lint.check import check_once
from ontoproof.checks.lint.scope import Scope
from ontoproof.checks.lint.skos.schemes import roots_of_schemes
from ontoproof.checks.lint.skos.subject import subject_of

SKOS_ORPHAN = Rule(
    "skos-orphan",
    "lint",
    "warning",
    problem="In a vocabulary with a hierarchy, a concept that is not a top concept has no broader, narrower or "
    "related one.",
    remedy="Give it a parent, or make it a top concept.",
    assumes_complete="subject",
    example=Example(
        bad="""
            :poetry a skos:Concept .
            :sonnet a skos:Concept ; skos:broader :poetry .
            :ode a skos:Concept .
        """,
        good="""
            :poetry a skos:Concept .
            :sonnet a skos:Concept ; skos:broader :poetry .
            :ode a skos:Concept ; skos:broader :poetry .
        """,
    ),
)


@check_once
def check(scope: Scope) -> Iterator[Finding]:
    for concept in dict.fromkeys(each for roots in roots_of_schemes(scope) for each in roots.orphans):
        yield from subject_of(scope).about_concept(SKOS_ORPHAN, concept, "has no broader, narrower or related concept")
