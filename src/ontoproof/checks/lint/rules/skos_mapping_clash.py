from collections.abc import Iterator

from ontoproof.base.example import Example
from ontoproof.base.findings import Finding
from ontoproof.base.reach import reachable
from ontoproof.base.rule import Rule
from ontoproof.checks.lint.check import check_once
from ontoproof.checks.lint.scope import Scope
from ontoproof.checks.lint.skos.subject import subject_of
from ontoproof.owl.skos.vocabulary import grouped, unordered
from ontoproof.rdf.terms import Term
from ontoproof.rdf.vocab import SKOS

SKOS_MAPPING_CLASH = Rule(
    "skos-mapping-clash",
    "lint",
    "error",
    problem="Two concepts match exactly, perhaps through others, and are also a broad, narrow or related match (S46).",
    remedy="Keep one kind of match.",
    applies_to_examples=True,
    example=Example(
        bad="""
            :poetry a skos:Concept ;
                skos:exactMatch <https://example.net/verse> ;
                skos:broadMatch <https://example.net/verse> .
        """,
        good="""
            :poetry a skos:Concept ;
                skos:exactMatch <https://example.net/verse> .
        """,
    ),
)


@check_once
def check(scope: Scope) -> Iterator[Finding]:
    subject = subject_of(scope)
    vocabulary, show = subject.vocabulary, subject.show
    inexact = unordered(vocabulary.links(SKOS.broadMatch, SKOS.narrowMatch, SKOS.relatedMatch))
    if not inexact:
        return
    # skos:exactMatch is symmetric and transitive, so it parts concepts into groups.
    exact = vocabulary.links(SKOS.exactMatch, backward=[SKOS.exactMatch])
    neighbours = grouped(exact)
    group_of: dict[Term, Term] = {}
    for concept in neighbours:
        if concept not in group_of:
            group_of.update(dict.fromkeys(reachable([concept], neighbours.__getitem__), concept))
    for (one, other), triple in inexact.items():
        if one in group_of and group_of[one] == group_of.get(other):
            direct = exact.get((one, other))
            ends = [direct] if direct else [exact[each, neighbours[each][0]] for each in (one, other)]
            how = "" if direct else ", through other exact matches"
            message = f"{show(one)} has {show(triple[1])} to {show(other)}, but they also match exactly{how}"
            yield from subject.report(SKOS_MAPPING_CLASH, message, one, [triple, *dict.fromkeys(ends)])
