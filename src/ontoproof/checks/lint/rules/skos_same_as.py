from collections.abc import Iterator

from ontoproof.base.example import Example
from ontoproof.base.findings import Finding
from ontoproof.base.rule import Rule
from ontoproof.checks.lint.check import check_each
from ontoproof.checks.lint.scope import Scope
from ontoproof.checks.lint.skos.identity import Identity, identities
from ontoproof.checks.lint.skos.subject import subject_of

SKOS_SAME_AS = Rule(
    "skos-same-as",
    "lint",
    "warning",
    problem="`owl:sameAs` joins two concepts, so each gets the other's preferred labels, parents and scheme.",
    remedy="Use `skos:exactMatch`.",
    example=Example(
        bad="""
            :poetry a skos:Concept ; owl:sameAs <https://example.net/verse> .
            <https://example.net/verse> a skos:Concept .
        """,
        good="""
            :poetry a skos:Concept ; skos:exactMatch <https://example.net/verse> .
            <https://example.net/verse> a skos:Concept .
        """,
    ),
)


@check_each(identities)
def check(scope: Scope, identity: Identity) -> Iterator[Finding]:
    subject = subject_of(scope)
    if identity.other != identity.concept and identity.other in subject.vocabulary.concepts:
        one, other = identity.concept, identity.other
        message = (
            f"owl:sameAs merges the concepts {scope.show(one)} and {scope.show(other)}, with their labels and schemes"
        )
        yield from subject.report(SKOS_SAME_AS, message, one, [identity.triple])
