from collections.abc import Iterator

from ontoproof.base.example import Example
from ontoproof.base.findings import Finding
from ontoproof.base.rule import Rule
from ontoproof.checks.lint.check import check_each
from ontoproof.checks.lint.scope import Scope
from ontoproof.checks.lint.skos.hierarchy import Link, sideways_links
from ontoproof.checks.lint.skos.subject import subject_of

SKOS_SELF_RELATION = Rule(
    "skos-self-relation",
    "lint",
    "warning",
    problem="A concept is related or matched to itself.",
    remedy="Link it to the concept that was meant, or remove the link.",
    example=Example(
        bad="""
            :poetry a skos:Concept ; skos:related :poetry .
            :song a skos:Concept .
        """,
        good="""
            :poetry a skos:Concept ; skos:related :song .
            :song a skos:Concept .
        """,
    ),
)


@check_each(sideways_links)
def check(scope: Scope, link: Link) -> Iterator[Finding]:
    (one, other), triple = link
    if one == other and one in (subject := subject_of(scope)).resources:
        message = f"{scope.show(one)} has {scope.show(triple[1])} to itself"
        yield from subject.report(SKOS_SELF_RELATION, message, one, [triple])
