"""Asking the reasoner about the memberships and links that the rules neither found nor ruled out."""

import time
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from functools import cache, cached_property
from itertools import islice
from typing import cast

from ontoproof.base.reach import reachable
from ontoproof.checks.reasoning.data_ranges import is_same
from ontoproof.checks.reasoning.datatypes import is_encodable
from ontoproof.checks.reasoning.hermit.client import Failed, Refused
from ontoproof.checks.reasoning.inference import Inferences
from ontoproof.checks.reasoning.parts import Part, parts_of
from ontoproof.checks.reasoning.propagation import SOME_VALUE
from ontoproof.checks.reasoning.reasoner import Reasoner
from ontoproof.owl.expressions import Axiom, Expression, Sort, make, signature, subexpressions
from ontoproof.owl.locality import named_terms
from ontoproof.owl.property_hierarchy import PropertyHierarchy
from ontoproof.rdf.graph import Graph
from ontoproof.rdf.terms import BlankNode, Literal, NamedNode, Term, Triple
from ontoproof.rdf.vocab import OWL, RDF, XSD, is_reserved

_MOST_CANDIDATES = 20_000
# The statements that one question may put to the reasoner in all its tests. A summary takes a tenth of the work.
_MOST_WORK, _LEAST_TESTS = 500_000, 8
_TOO_MUCH = "there is too much data to ask the reasoner about"
_CAN_EQUATE = (
    *("FunctionalObjectProperty", "ObjectMinCardinality", "ObjectMaxCardinality", "ObjectExactCardinality"),
    *("ObjectOneOf", "ObjectHasValue", "HasKey", "SameIndividual", "SameIndividualAtom", "DifferentIndividualsAtom"),
)


class Doubts:
    def __init__(
        self, reasoner: Reasoner, graph: Graph, inferences: Inferences, aliases: Collection[Term], seconds: float
    ) -> None:
        """`seconds` are for all the calls together."""
        self._reasoner, self._graph, self._inferences, self._aliases = reasoner, graph, inferences, aliases
        self._axioms, self._facts = reasoner.ontology.axioms, reasoner.ontology.facts
        self._seconds_left, self._too_slow = seconds, f"the reasoner gave no verdict within {seconds:g} s"
        self._mentioned = cache(self._mentioned_as)
        self._settled: set[NamedNode] = set()
        # The terms for which the reasoner had the last word, and why it has none yet on some of them.
        self._asked_about: set[NamedNode] = set()
        self.undecided: dict[NamedNode, str] = {}

    @cached_property
    def sorts(self) -> dict[NamedNode, Sort]:
        """The classes and properties of which something could follow."""
        facts, wanted = self._facts, (Sort.CLASS, Sort.OBJECT_PROPERTY, Sort.DATA_PROPERTY)
        uses: list[tuple[Sort, Term]] = [(Sort.CLASS, term) for term in (*facts.by_class, *self._reasoner.classes)]
        uses += ((Sort.OBJECT_PROPERTY, term) for term in facts.by_object_property)
        uses += ((Sort.DATA_PROPERTY, term) for term in facts.by_data_property)
        uses += (each for axiom in self._axioms for each in signature(axiom.expression))
        found = {term: sort for sort, term in uses if sort in wanted and isinstance(term, NamedNode)}
        return {term: sort for term, sort in found.items() if not is_reserved(term)} | {OWL.sameAs: wanted[1]}

    @cached_property
    def classes(self) -> set[NamedNode]:
        return {term for term, sort in self.sorts.items() if sort == Sort.CLASS}

    def settle(self, terms: Iterable[NamedNode]) -> list[Triple]:
        """The triples of these terms that only the reasoner proves. Each term is dealt with once."""
        pending: list[list[Triple]] = []
        for term in sorted(set(terms) - self._settled, key=str):
            self._settled.add(term)
            most = _MOST_CANDIDATES if self._seconds_left > 0 else 0
            if len(candidates := list(islice(self._candidates(term), most + 1))) > most:
                self.undecided[term] = _TOO_MUCH if self._seconds_left > 0 else self._too_slow
            elif candidates:
                self._asked_about.add(term)
                pending.append(sorted(set(candidates), key=str))
        started = time.monotonic()
        proved = self._proved([pending], started + self._seconds_left) if pending else []
        self._seconds_left -= time.monotonic() - started
        return proved

    def _proved(self, batches: list[list[list[Triple]]], deadline: float) -> list[Triple]:
        """If all of a batch can be false at once, none of it follows. Otherwise it is halved, between terms first."""
        reasoner, proved = self._reasoner, list[Triple]()
        tests = max(_LEAST_TESTS, _MOST_WORK * (10 if reasoner.summary else 1) // (reasoner.axiom_count + 100))
        reason = _TOO_MUCH
        try:
            while batches and (tests := tests - 1) >= 0:
                triples = [triple for group in batches[-1] for triple in group]
                is_allowed = reasoner.allows([Axiom(_denial(each), (each,)) for each in triples], deadline)
                batch = batches.pop()
                if not is_allowed and len(triples) == 1:
                    proved += triples
                elif not is_allowed and len(batch) > 1:
                    batches += batch[len(batch) // 2 :], batch[: len(batch) // 2]
                elif not is_allowed:
                    batches += [triples[len(triples) // 2 :]], [triples[: len(triples) // 2]]
        except TimeoutError:
            reason = self._too_slow
        except (Failed, Refused) as error:
            reason = f"the reasoner failed ({error})"
        for _, predicate, value in (group[0] for batch in batches for group in batch):
            self.undecided[cast("NamedNode", value) if predicate == RDF.type else predicate] = reason
        return proved

    def _candidates(self, term: NamedNode) -> Iterator[Triple]:
        inferences = self._inferences
        possible = inferences.possible(term) if inferences.is_bounded else self._anything_about(term)
        known: dict[Term, list[Term]] | None = None
        for subject, predicate, value in possible:
            if not isinstance(value, Literal):
                yield subject, predicate, value
                continue
            # A value that came from a built-in may be any, and so may be none of those that are tried.
            self._asked_about.add(term)
            if known is None:
                known = defaultdict(list)
                for holder, _, held in inferences.certain(term):
                    known[holder].append(held)
            for each in self._values_for(subject, term) if value is SOME_VALUE else [value]:
                if is_encodable(each) and not any(is_same(each, other) for other in known[subject]):
                    yield subject, predicate, each

    def _anything_about(self, term: NamedNode) -> Iterator[Triple]:
        if term not in self.sorts or not (self._can_equate(self._axioms) or term in self._asked_for):
            return
        sort, certain, individuals = self.sorts[term], self._inferences.certain(term), self._mentioned(Sort.INDIVIDUAL)
        values: list[Term] = [term] if sort == Sort.CLASS else individuals
        if sort == Sort.DATA_PROPERTY:
            values = [*self._mentioned(Sort.LITERAL), SOME_VALUE]
        for subject in individuals:
            for value in values:
                triple = cast("Triple", (subject, RDF.type if sort == Sort.CLASS else term, value))
                if triple not in certain and not (term == OWL.sameAs and subject == value):
                    yield triple

    def _mentioned_as(self, wanted: Sort) -> list[Term]:
        facts = self._facts
        terms = {term for axiom in self._axioms for sort, term in signature(axiom.expression) if sort == wanted}
        groups = facts.by_data_property if wanted == Sort.LITERAL else facts.by_object_property
        terms.update(triple[2] for group in groups.values() for triple in group)
        if wanted == Sort.INDIVIDUAL:
            terms.update((triple[0] for triple in facts), self._graph.instances(OWL.NamedIndividual))
        return list(terms.difference(self._aliases))

    def _values_for(self, subject: Term, link: NamedNode) -> Iterable[Literal]:
        """What a value that an axiom calls for could be forced to be."""
        listed, kin = self._by_family[self._hierarchy.family(link)]
        own = (value for other in kin if other != link for value in self._graph.objects(subject, other))
        return [*listed, *(value for value in own if isinstance(value, Literal))]

    @cached_property
    def _by_family(self) -> dict[Term, tuple[set[Literal], set[NamedNode]]]:
        """For each family of data properties, the values that its axioms single out, and its members."""
        found: dict[Term, tuple[set[Literal], set[NamedNode]]] = defaultdict(lambda: (set(), set()))
        defined = [axiom.expression for axiom in self._axioms if axiom.kind == "DatatypeDefinition"]
        for axiom in self._axioms:
            for sort, link in signature(axiom.expression):
                if sort == Sort.DATA_PROPERTY:
                    listed, kin = found[self._hierarchy.family(link)]
                    listed.update(value for each in (axiom.expression, *defined) for value in _singled_out(each))
                    kin.add(cast("NamedNode", link))
        return found

    @cached_property
    def _hierarchy(self) -> PropertyHierarchy:
        return PropertyHierarchy(self._axioms)

    @cached_property
    def _parts(self) -> list[Part]:
        return [part for axiom in self._axioms for part in parts_of(axiom)]

    @cached_property
    def _asked_for(self) -> set[Term]:
        return {term for part in self._parts for term in part.asked_for}

    @staticmethod
    def _can_equate(axioms: Iterable[Axiom]) -> bool:
        return any(part.kind.endswith(_CAN_EQUATE) for axiom in axioms for part in subexpressions(axiom.expression))

    def withheld(self, terms: Collection[NamedNode]) -> dict[Triple, NamedNode]:
        """The statements that the reasoner was not given and that may add to one of these terms, each with the term."""
        asked_about = [term for term in terms if term in self._asked_about]
        return {
            triple: term
            for triple, is_read, reached in self._withheld
            for term in (asked_about if is_read else terms)
            if reached is None or term in reached
        }

    @cached_property
    def _withheld(self) -> list[tuple[Triple, bool, Collection[Term] | None]]:
        """Each with whether the rules could read it, and the terms that it can reach; None for all."""
        faults = [fault for fault in self._reasoner.faults if not fault.harmless and fault.triples]
        read = [each.axioms[0] for each in self._reasoner.left_out] + [each.axioms[0] for each in faults if each.axioms]
        unread = [fault.triples for fault in faults if not fault.axioms and is_reserved(fault.triples[0][1])]
        onwards: dict[Term, set[Term]] = defaultdict(set)
        beside: dict[Term, set[Term]] = defaultdict(set)
        for part in self._parts if read or unread else ():
            for term in (terms := part.looked_for | part.asked_for):
                beside[term] |= terms
                if term in part.looked_for or not part.looked_for:
                    onwards[term] |= part.asked_for
        found: list[tuple[Triple, bool, Collection[Term] | None]] = [
            (
                each.triples[0],
                True,
                None if self._can_equate([each]) else reachable(named_terms(each), beside.__getitem__),
            )
            for each in read
        ]
        return found + [(each[0], False, reachable(self._named_in(each), onwards.__getitem__)) for each in unread]

    def _named_in(self, triples: Sequence[Triple]) -> list[Term]:
        def inside(node: Term) -> list[Term]:
            return [triple[2] for triple in self._graph.about(node)] if isinstance(node, BlankNode) else []

        return [
            term for term in reachable((end for each in triples for end in each[::2]), inside) if not is_reserved(term)
        ]


def _singled_out(axiom: Expression) -> Iterator[Literal]:
    for kind, args in subexpressions(axiom):
        if kind == "DataOneOf":
            yield from cast("tuple[Literal, ...]", args)
        elif kind == "DatatypeRestriction" and args[2:]:
            bounds = [cast("Literal", cast("Expression", facet).args[1]) for facet in args[1:]]
            yield from bounds[:1] if is_same(*bounds[:2]) else ()
        elif kind == "DataHasValue" and cast("Literal", args[1]).datatype == XSD.boolean:
            yield from (Literal(True), Literal(False))


def _denial(triple: Triple) -> Expression:
    subject, predicate, value = triple
    if predicate == RDF.type:
        return make("ClassAssertion", make("ObjectComplementOf", value), subject)
    if predicate == OWL.sameAs:
        return make("DifferentIndividuals", subject, value)
    family = "Data" if isinstance(value, Literal) else "Object"
    return make(f"Negative{family}PropertyAssertion", predicate, subject, value)
