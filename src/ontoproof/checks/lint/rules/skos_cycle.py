from collections.abc import Iterator

from ontoproof.base.example import Example
from ontoproof.base.findings import Finding
from ontoproof.base.rule import Rule
from ontoproof.checks.lint.check import check_once
from ontoproof.checks.lint.cycles import cycle_through, tangles
from ontoproof.checks.lint.scope import Scope
from ontoproof.checks.lint.skos.hierarchy import on_or_below_cycles, with_transitive
from ontoproof.checks.lint.skos.subject import subject_of

SKOS_CYCLE = Rule(
    "skos-cycle",
    "lint",
    "error",
    problem="A concept is broader than itself, directly or through others. SKOS does not rule that out, but no "
    "thesaurus can mean it, and tools that walk the hierarchy loop or lose the branch.",
    remedy="Remove one of the links, or make it `skos:related`.",
    applies_to_examples=True,
    example=Example(
        bad="""
            :poetry a skos:Concept ; skos:broader :sonnet .
            :sonnet a skos:Concept ; skos:broader :poetry .
        """,
        good="""
            :poetry a skos:Concept ; skos:narrower :sonnet .
            :sonnet a skos:Concept ; skos:broader :poetry .
        """,
    ),
)

_MOST_NAMED = 8


@check_once
def check(scope: Scope) -> Iterator[Finding]:
    subject = subject_of(scope)
    links = with_transitive(subject.vocabulary)
    for tangle in tangles(on_or_below_cycles(links)):
        own = [link for link in tangle if links[link[0], link[2]] in scope.own]
        if own:
            # A file that lists its closure has every member above itself; the direct links tell more.
            direct = [link for link in tangle if (link[0], link[2]) in subject.vocabulary.hierarchy]
            inner = next(filter(set(own).intersection, tangles(direct)), tangle)
            cycle = cycle_through(min(set(own).intersection(inner), key=str), inner)
            names = [subject.show(link[0]) for link in cycle[:_MOST_NAMED]]
            way = " < ".join([*names, *["…"] * (len(cycle) > _MOST_NAMED), names[0]])
            triples = [links[link[0], link[2]] for link in cycle]
            message = f"{names[0]} is broader than itself: {way}"
            yield from subject.report(SKOS_CYCLE, message, cycle[0][0], triples, identity="")
