from collections.abc import Iterator

from ontoproof.base.example import Example
from ontoproof.base.findings import Finding
from ontoproof.base.rule import Rule
from ontoproof.checks.lint.check import check_once
from ontoproof.checks.lint.scope import Scope
from ontoproof.checks.lint.skos.subject import subject_of
from ontoproof.owl.skos.vocabulary import unordered

SKOS_MAPPING_WITHIN_SCHEME = Rule(
    "skos-mapping-within-scheme",
    "lint",
    "warning",
    problem="A mapping property joins two concepts of one scheme.",
    remedy="Use `skos:broader`, `skos:narrower` or `skos:related`, or merge the concepts.",
    assumes_complete="own files",
    example=Example(
        bad="""
            :genres a skos:ConceptScheme .
            :poetry a skos:Concept ; skos:inScheme :genres .
            :sonnet a skos:Concept ; skos:inScheme :genres ; skos:broadMatch :poetry .
        """,
        good="""
            :genres a skos:ConceptScheme .
            :poetry a skos:Concept ; skos:inScheme :genres .
            :sonnet a skos:Concept ; skos:inScheme :genres ; skos:broader :poetry .
        """,
    ),
)


@check_once
def check(scope: Scope) -> Iterator[Finding]:
    subject = subject_of(scope)
    schemes, show = subject.vocabulary.stated_schemes, subject.show
    for (one, other), triple in unordered(subject.vocabulary.mappings).items():
        ours, theirs = schemes.get(one, ()), schemes.get(other, ())
        # Where one of them is also in a scheme that lacks the other, the match may be between those schemes.
        if ours and one != other and set(ours) == set(theirs):
            message = f"{show(one)} has {show(triple[1])} to {show(other)}, but both are in {show(ours[0])}"
            yield from subject.report(SKOS_MAPPING_WITHIN_SCHEME, message, one, [triple])
