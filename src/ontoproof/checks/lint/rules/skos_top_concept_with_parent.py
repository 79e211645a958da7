from collections.abc import Iterator

from ontoproof.base.example import Example
from ontoproof.base.findings import Finding
from ontoproof.base.rule import Rule
from ontoproof.checks.lint.check import check_once
from ontoproof.checks.lint.scope import Scope
from ontoproof.checks.lint.skos.subject import subject_of

SKOS_TOP_CONCEPT_WITH_PARENT = Rule(
    "skos-top-concept-with-parent",
    "lint",
    "warning",
    problem="A top concept has a broader concept in the same scheme.",
    remedy="Remove one of the two statements.",
    assumes_complete="own files",
    example=Example(
        bad="""
            :genres a skos:ConceptScheme .
            :poetry a skos:Concept ; skos:topConceptOf :genres .
            :sonnet a skos:Concept ; skos:topConceptOf :genres ; skos:broader :poetry .
        """,
        good="""
            :genres a skos:ConceptScheme .
            :poetry a skos:Concept ; skos:topConceptOf :genres .
            :sonnet a skos:Concept ; skos:inScheme :genres ; skos:broader :poetry .
        """,
    ),
)


@check_once
def check(scope: Scope) -> Iterator[Finding]:
    subject = subject_of(scope)
    vocabulary, show = subject.vocabulary, subject.show
    for (concept, scheme), triple in vocabulary.tops.items():
        for parent in vocabulary.parents.get(concept, ()):
            # The top of a microthesaurus may well have a parent in the larger one.
            if scheme in vocabulary.schemes_of.get(parent, [scheme] * (parent in vocabulary.concepts)):
                message = f"{show(concept)} is a top concept of {show(scheme)}, yet is below {show(parent)}"
                triples = [triple, vocabulary.hierarchy[concept, parent]]
                yield from subject.report(SKOS_TOP_CONCEPT_WITH_PARENT, message, concept, triples)
                break
