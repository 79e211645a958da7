"""Pitfalls in the domains, ranges, inverses and characteristics of properties."""

from collections import defaultdict
from collections.abc import Iterator

from ontoproof.base.findings import Finding
from ontoproof.base.reach import reachable
from ontoproof.base.rule import Rule
from ontoproof.checks.lint.rules.missing_domain_or_range import MISSING_DOMAIN_OR_RANGE
from ontoproof.checks.lint.rules.multiple_domains import MULTIPLE_DOMAINS
from ontoproof.checks.lint.rules.multiple_ranges import MULTIPLE_RANGES
from ontoproof.checks.lint.rules.one_link_chain import ONE_LINK_CHAIN
from ontoproof.checks.lint.rules.self_inverse import SELF_INVERSE
from ontoproof.checks.lint.rules.symmetric_with_inverse import SYMMETRIC_WITH_INVERSE
from ontoproof.checks.lint.rules.wrong_equivalent_property import WRONG_EQUIVALENT_PROPERTY
from ontoproof.checks.lint.rules.wrong_inverse import WRONG_INVERSE
from ontoproof.checks.lint.rules.wrong_symmetric import WRONG_SYMMETRIC
from ontoproof.checks.lint.rules.wrong_transitive import WRONG_TRANSITIVE
from ontoproof.checks.lint.scope import Scope, listed
from ontoproof.owl.declarations import Kind
from ontoproof.rdf.terms import NamedNode, Term, Triple, iri_of
from ontoproof.rdf.vocab import OWL, RDF, RDFS, SH

_END = {RDFS.domain: "domain", RDFS.range: "range"}


def multiple_domains_and_ranges(scope: Scope) -> Iterator[Finding]:
    for predicate, rule, holder in (
        (RDFS.domain, MULTIPLE_DOMAINS, "subject"),
        (RDFS.range, MULTIPLE_RANGES, "value"),
    ):
        for term in dict.fromkeys(triple[0] for triple in scope.own.with_predicate(predicate)):
            narrowest = _narrowest(scope, list(scope.whole.outgoing(term, predicate)))
            own = [triple for triple in narrowest if triple in scope.own]
            if len(narrowest) > 1 and own:
                classes = listed(scope.show_class(triple[2]) for triple in narrowest)
                yield rule.finding(
                    f"{scope.show(term)} has {len(narrowest)} {_END[predicate]}s, so each {holder} is "
                    f"{'both' if len(narrowest) == 2 else 'all of'} {classes}",
                    scope.project.locate(own[-1]),
                    subject=iri_of(term),
                    related=scope.cite(triple for triple in narrowest if triple != own[-1]),
                    identity="",
                )


def _narrowest(scope: Scope, triples: list[Triple]) -> list[Triple]:
    """Without those that another implies, and those that only a reasoner could compare."""
    subsumption = scope.subsumption
    kept: list[Triple] = []
    for triple in triples:
        if subsumption.is_plain(triple[2]) and not any(subsumption.is_below(each[2], triple[2]) for each in kept):
            kept = [*(each for each in kept if not subsumption.is_below(triple[2], each[2])), triple]
    return kept


def inverses(scope: Scope) -> Iterator[Finding]:
    for triple in _pairs(scope, OWL.inverseOf):
        left, _, right = triple
        symmetric = [term for term in (left, right) if (term, RDF.type, OWL.SymmetricProperty) in scope.whole]
        if left == right:
            if not symmetric:
                yield _finding(scope, SELF_INVERSE, f"{scope.show(left)} is its own inverse", triple)
        elif symmetric:
            other = right if symmetric[0] == left else left
            message = f"{scope.show(symmetric[0])} is symmetric, yet has the inverse {scope.show(other)}"
            yield _finding(scope, SYMMETRIC_WITH_INVERSE, message, triple)
        elif clash := _clash(scope, left, RDFS.domain, right, RDFS.range) or _clash(
            scope, left, RDFS.range, right, RDFS.domain
        ):
            lead = f"{scope.show(left)} is the inverse of {scope.show(right)}"
            yield _clash_finding(scope, WRONG_INVERSE, lead, triple, clash)


def equivalent_properties(scope: Scope) -> Iterator[Finding]:
    for triple in _pairs(scope, OWL.equivalentProperty):
        left, _, right = triple
        # Two vocabularies each have their own classes, which need not be aligned.
        ends = _END if scope.is_own(left) and scope.is_own(right) else ()
        if clash := next(filter(None, (_clash(scope, left, end, right, end) for end in ends)), None):
            lead = f"{scope.show(left)} is equivalent to {scope.show(right)}"
            yield _clash_finding(scope, WRONG_EQUIVALENT_PROPERTY, lead, triple, clash)


def characteristics(scope: Scope) -> Iterator[Finding]:
    for kind, rule, word in (
        (OWL.SymmetricProperty, WRONG_SYMMETRIC, "symmetric"),
        (OWL.TransitiveProperty, WRONG_TRANSITIVE, "transitive"),
    ):
        for triple in scope.own.incoming(RDF.type, kind):
            if clash := _clash(scope, triple[0], RDFS.domain, triple[0], RDFS.range):
                yield _clash_finding(scope, rule, f"{scope.show(triple[0])} is {word}", triple, clash)


def chains(scope: Scope) -> Iterator[Finding]:
    for triple in scope.own.with_predicate(OWL.propertyChainAxiom):
        if len(scope.own.items(triple[2])) == 1:
            yield _finding(scope, ONE_LINK_CHAIN, f"a chain of {scope.show(triple[0])} has one link", triple)


def unconstrained_properties(scope: Scope) -> Iterator[Finding]:
    graph = scope.whole
    heirs: dict[Term, list[Term]] = defaultdict(list)
    for predicate in (RDFS.subPropertyOf, OWL.inverseOf, OWL.equivalentProperty):
        for left, _, right in graph.with_predicate(predicate):
            heirs[right].append(left)
            if predicate != RDFS.subPropertyOf:
                heirs[left].append(right)
    constrained: list[Term] = [triple[0] for end in _END for triple in graph.with_predicate(end)]
    for predicate in (OWL.onProperty, SH.path, SH.targetSubjectsOf, SH.targetObjectsOf):
        constrained += graph.distinct_objects(predicate)
    # What another vocabulary says of its own property may not be loaded.
    constrained += (term for term in heirs if isinstance(term, NamedNode) and not scope.is_own(term))
    covered = reachable(constrained, lambda term: heirs.get(term, ()))
    for term in scope.terms_of(Kind.PROPERTY):
        if term not in covered and (term, RDF.type, OWL.AnnotationProperty) not in graph:
            message = f"{scope.show(term)} has no domain and no range"
            yield MISSING_DOMAIN_OR_RANGE.finding(message, scope.place_of(term), subject=term.value, identity="")


def _pairs(scope: Scope, predicate: NamedNode) -> Iterator[Triple]:
    """The user's statements between two named properties; one of each two that say the same."""
    for triple in scope.own.with_predicate(predicate):
        left, _, right = triple
        is_named = isinstance(left, NamedNode) and isinstance(right, NamedNode)
        if is_named and (left.value <= right.value or (right, predicate, left) not in scope.own):
            yield triple


def _clash(scope: Scope, left: Term, left_end: NamedNode, right: Term, right_end: NamedNode) -> list[Triple]:
    """Two statements of domain or range that should agree, if no two of them do."""
    ones, others = scope.whole.outgoing(left, left_end), scope.whole.outgoing(right, right_end)
    if ones and others and all(scope.subsumption.are_unrelated(one[2], other[2]) for one in ones for other in others):
        return [ones[0], others[0]]
    return []


def _finding(scope: Scope, rule: Rule, message: str, triple: Triple) -> Finding:
    return rule.finding(message, scope.project.locate(triple), subject=iri_of(triple[0]))


def _clash_finding(scope: Scope, rule: Rule, lead: str, triple: Triple, clash: list[Triple]) -> Finding:
    one, other = (f"{_END[end]}, {scope.show_class(value)}" for _, end, value in clash)
    whose = "its" if clash[0][0] == clash[1][0] else "that property's"
    return rule.finding(
        f"{lead}, but its {one}, is unrelated to {whose} {other}",
        scope.project.locate(triple),
        subject=iri_of(triple[0]),
        related=scope.cite(clash),
    )
