from collections.abc import Iterator

from ontoproof.base.example import Example
from ontoproof.base.findings import Finding
from ontoproof.base.rule import Rule
from ontoproof.checks.lint.check import check_each
from ontoproof.checks.lint.scope import Scope
from ontoproof.checks.lint.skos.hierarchy import Link, sideways_links
from ontoproof.checks.lint.skos.subject import subject_of
from ontoproof.rdf.vocab import SKOS

SKOS_RELATED_SIBLINGS = Rule(
    "skos-related-siblings",
    "lint",
    "info",
    problem="Two concepts with one parent are also related. ISO 25964 wants that only where their meanings overlap.",
    remedy="Remove the link if having one parent is all that they share.",
    example=Example(
        bad="""
            :poetry a skos:Concept .
            :ode a skos:Concept ; skos:broader :poetry .
            :sonnet a skos:Concept ; skos:broader :poetry ; skos:related :ode .
        """,
        good="""
            :poetry a skos:Concept .
            :ode a skos:Concept ; skos:broader :poetry .
            :sonnet a skos:Concept ; skos:broader :poetry .
        """,
    ),
)


@check_each(sideways_links)
def check(scope: Scope, link: Link) -> Iterator[Finding]:
    (one, other), triple = link
    subject, show = subject_of(scope), scope.show
    vocabulary = subject.vocabulary
    # A property below skos:related says in what way the siblings are related, which is news.
    if triple[1] != SKOS.related or (one == other and one in subject.resources):
        return
    if parents := [each for each in vocabulary.parents.get(one, ()) if (other, each) in vocabulary.hierarchy]:
        message = f"{show(one)} and {show(other)} are related, and are both directly below {show(parents[0])}"
        yield from subject.report(SKOS_RELATED_SIBLINGS, message, one, [triple])
