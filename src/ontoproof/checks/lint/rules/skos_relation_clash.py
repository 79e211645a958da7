from collections.abc import Iterator

from ontoproof.base.example import Example
from ontoproof.base.findings import Finding
from ontoproof.base.rule import Rule
from ontoproof.checks.lint.ancestry import Ancestry
from ontoproof.checks.lint.check import check_once
from ontoproof.checks.lint.scope import Scope
from ontoproof.checks.lint.skos.hierarchy import way_up, with_transitive
from ontoproof.checks.lint.skos.subject import subject_of
from ontoproof.owl.skos.vocabulary import grouped, unordered
from ontoproof.rdf.vocab import SKOS

SKOS_RELATION_CLASH = Rule(
    "skos-relation-clash",
    "lint",
    "error",
    problem="Two concepts are related, and one is also above the other, at any distance (S27).",
    remedy="Remove the association, or the hierarchical link that is wrong.",
    applies_to_examples=True,
    example=Example(
        bad="""
            :poetry a skos:Concept .
            :sonnet a skos:Concept ; skos:broader :poetry ; skos:related :poetry .
        """,
        good="""
            :poetry a skos:Concept .
            :sonnet a skos:Concept ; skos:broader :poetry .
        """,
    ),
)


@check_once
def check(scope: Scope) -> Iterator[Finding]:
    subject = subject_of(scope)
    vocabulary = subject.vocabulary
    associations = unordered(vocabulary.associations | vocabulary.links(SKOS.relatedMatch))
    if not associations:
        return
    links = vocabulary.links(SKOS.broadMatch, backward=[SKOS.narrowMatch]) | with_transitive(vocabulary)
    parents = grouped(links)
    ancestry = Ancestry(parents)
    for (one, other), triple in associations.items():
        for lower, upper in ((one, other), (other, one)):
            starts = parents.get(lower, ()) if lower == upper else [lower]
            if any(ancestry.is_below(start, upper) for start in starts):
                yield from subject.report(
                    SKOS_RELATION_CLASH,
                    f"{subject.show(lower)} is related to {subject.show(upper)}, which is also broader than it",
                    lower,
                    [triple, *way_up(lower, upper, parents, links)],
                    identity=upper.value,
                )
                break
