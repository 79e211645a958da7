from collections.abc import Iterator

from ontoproof.base.example import Example
from ontoproof.base.findings import Finding
from ontoproof.base.rule import Rule
from ontoproof.checks.lint.check import check_each
from ontoproof.checks.lint.scope import Scope
from ontoproof.checks.lint.skos.schemes import Roots, roots_of_schemes
from ontoproof.checks.lint.skos.subject import subject_of

SKOS_MISSING_TOP_CONCEPT = Rule(
    "skos-missing-top-concept",
    "lint",
    "warning",
    problem="A scheme has a hierarchy but no top concept, or a concept with no parent is not among its top concepts. "
    "Browsing from the top misses that branch.",
    remedy="Add `skos:topConceptOf`, or a parent.",
    assumes_complete="own files",
    example=Example(
        bad="""
            :genres a skos:ConceptScheme .
            :poetry a skos:Concept ; skos:inScheme :genres .
            :sonnet a skos:Concept ; skos:inScheme :genres ; skos:broader :poetry .
        """,
        good="""
            :genres a skos:ConceptScheme .
            :poetry a skos:Concept ; skos:topConceptOf :genres .
            :sonnet a skos:Concept ; skos:inScheme :genres ; skos:broader :poetry .
        """,
    ),
)


@check_each(roots_of_schemes)
def check(scope: Scope, roots: Roots) -> Iterator[Finding]:
    subject, scheme = subject_of(scope), roots.scheme
    if scheme is None:
        return
    if roots.has_tops:
        for concept in roots.loose:
            complaint = f"has no parent, yet is not a top concept of {scope.show(scheme)}"
            yield from subject.about_concept(SKOS_MISSING_TOP_CONCEPT, concept, complaint, scheme.value)
    elif roots.loose and (declaration := subject.vocabulary.schemes.get(scheme)):
        message = f"{scope.show(scheme)} has a hierarchy but no top concept"
        yield from subject.report(SKOS_MISSING_TOP_CONCEPT, message, scheme, [declaration], part="subject")
