"""Matches between the concepts of different schemes."""

from collections.abc import Iterator

from ontoproof.base.findings import Finding
from ontoproof.base.reach import reachable
from ontoproof.checks.lint.rules.skos_mapping_clash import SKOS_MAPPING_CLASH
from ontoproof.checks.lint.rules.skos_mapping_within_scheme import SKOS_MAPPING_WITHIN_SCHEME
from ontoproof.checks.lint.skos.subject import Subject
from ontoproof.owl.skos.vocabulary import grouped, unordered
from ontoproof.rdf.terms import Term
from ontoproof.rdf.vocab import SKOS


def clashes(subject: Subject) -> Iterator[Finding]:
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


def within_a_scheme(subject: Subject) -> Iterator[Finding]:
    schemes, show = subject.vocabulary.stated_schemes, subject.show
    for (one, other), triple in unordered(subject.vocabulary.mappings).items():
        ours, theirs = schemes.get(one, ()), schemes.get(other, ())
        # Where one of them is also in a scheme that lacks the other, the match may be between those schemes.
        if ours and one != other and set(ours) == set(theirs):
            message = f"{show(one)} has {show(triple[1])} to {show(other)}, but both are in {show(ours[0])}"
            yield from subject.report(SKOS_MAPPING_WITHIN_SCHEME, message, one, [triple])
