"""The domains, ranges and inverses of properties, and where they disagree."""

from collections.abc import Iterator

from ontoproof.base.findings import Finding
from ontoproof.base.rule import Rule
from ontoproof.checks.lint.scope import Scope, listed
from ontoproof.checks.premises import premises_of
from ontoproof.rdf.terms import NamedNode, Term, Triple, iri_of
from ontoproof.rdf.vocab import OWL, RDF, RDFS

ENDS = {RDFS.domain: "domain", RDFS.range: "range"}


def several_ends(scope: Scope, predicate: NamedNode, rule: Rule, holder: str) -> Iterator[Finding]:
    """For each property with several domains, or ranges, of which none implies the others."""
    for term in dict.fromkeys(triple[0] for triple in scope.own.with_predicate(predicate)):
        narrowest = _narrowest(scope, list(scope.whole.outgoing(term, predicate)))
        own = [triple for triple in narrowest if triple in scope.own]
        if len(narrowest) > 1 and own:
            classes = listed(scope.show_class(triple[2]) for triple in narrowest)
            yield rule.finding(
                f"{scope.show(term)} has {len(narrowest)} {ENDS[predicate]}s, so each {holder} is "
                f"{'both' if len(narrowest) == 2 else 'all of'} {classes}",
                scope.project.locate(own[-1]),
                subject=iri_of(term),
                related=scope.cite(triple for triple in narrowest if triple != own[-1]),
                identity="",
                assumes_complete=_hierarchy_above(scope, narrowest),
            )


def _narrowest(scope: Scope, triples: list[Triple]) -> list[Triple]:
    """Without those that another implies, and those that only a reasoner could compare."""
    subsumption = scope.subsumption
    kept: list[Triple] = []
    for triple in triples:
        if subsumption.is_plain(triple[2]) and not any(subsumption.is_below(each[2], triple[2]) for each in kept):
            kept = [*(each for each in kept if not subsumption.is_below(triple[2], each[2])), triple]
    return kept


def unrelated_ends(scope: Scope, kind: NamedNode, rule: Rule, adjective: str) -> Iterator[Finding]:
    """For each property of this kind whose domain is unrelated to its range."""
    for triple in scope.own.incoming(RDF.type, kind):
        if clash := clash_of(scope, triple[0], RDFS.domain, triple[0], RDFS.range):
            yield clash_finding(scope, rule, f"{scope.show(triple[0])} is {adjective}", triple, clash)


def inverse_pairs(scope: Scope) -> Iterator[Triple]:
    return pairs_of(scope, OWL.inverseOf)


def symmetric_ends(scope: Scope, triple: Triple) -> list[Term]:
    return [term for term in (triple[0], triple[2]) if (term, RDF.type, OWL.SymmetricProperty) in scope.whole]


def pairs_of(scope: Scope, predicate: NamedNode) -> Iterator[Triple]:
    """The user's statements between two named properties; one of each two that say the same."""
    for triple in scope.own.with_predicate(predicate):
        left, _, right = triple
        is_named = isinstance(left, NamedNode) and isinstance(right, NamedNode)
        if is_named and (left.value <= right.value or (right, predicate, left) not in scope.own):
            yield triple


def clash_of(scope: Scope, left: Term, left_end: NamedNode, right: Term, right_end: NamedNode) -> list[Triple]:
    """Two statements of domain or range that should agree, if no two of them do."""
    ones, others = scope.whole.outgoing(left, left_end), scope.whole.outgoing(right, right_end)
    if ones and others and all(scope.subsumption.are_unrelated(one[2], other[2]) for one in ones for other in others):
        return [ones[0], others[0]]
    return []


def clash_finding(scope: Scope, rule: Rule, lead: str, triple: Triple, clash: list[Triple]) -> Finding:
    one, other = (f"{ENDS[end]}, {scope.show_class(value)}" for _, end, value in clash)
    whose = "its" if clash[0][0] == clash[1][0] else "that property's"
    return rule.finding(
        f"{lead}, but its {one}, is unrelated to {whose} {other}",
        scope.project.locate(triple),
        subject=iri_of(triple[0]),
        related=scope.cite(clash),
        assumes_complete=_hierarchy_above(scope, clash),
    )


def _hierarchy_above(scope: Scope, ends: list[Triple]) -> tuple[str, ...]:
    """One more parent of any of these classes might relate the domains or ranges."""
    return premises_of(scope.subsumption.named_above(triple[2] for triple in ends))
