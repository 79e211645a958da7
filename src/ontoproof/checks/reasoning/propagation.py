"""Passing facts on from rule to rule until none is new.

Facts move in columns of numbers: each is handled once, when it is first found, and joined with the others. Individuals
are found to be the same between such rounds, and then each of their names gets the facts of the others.
"""

from collections import defaultdict
from collections.abc import Callable, Collection, Hashable, Iterable, Sequence
from functools import partial
from typing import cast

import numpy as np

from ontoproof.checks.reasoning.data_ranges import value_of
from ontoproof.checks.reasoning.known_facts import Links, Members
from ontoproof.checks.reasoning.parts import invented
from ontoproof.owl.expressions import Argument, Expression, Sort, make, signature
from ontoproof.owl.ontology import Ontology
from ontoproof.rdf.columns.arrays import (
    NONE,
    Column,
    Mask,
    among,
    chained,
    column,
    counted,
    distinct,
    firsts,
    grouped,
    joined,
    paired,
    pairs_of,
    seconds,
    swapped,
    union,
    with_fellows,
    without,
)
from ontoproof.rdf.columns.table import Table
from ontoproof.rdf.graph import Graph
from ontoproof.rdf.terms import BlankNode, Literal, NamedNode, Term
from ontoproof.rdf.vocab import OWL, RDF, is_reserved

# Sets of individuals, by their numbers, that are each one individual.
Groups = Callable[[], Iterable[Collection[int]]]
# Stands for a value that exists, and that nothing spells out.
SOME_VALUE = Literal("", datatype=invented("some value"))
# Each link of an individual is repeated for every pair of its names and its neighbour's.
_MOST_NAMES = 100


class Propagation:
    def __init__(self, graph: Graph, ontology: Ontology, aliases: Collection[Term]) -> None:
        """`aliases` are names that get no facts from the individual's other names."""
        self._graph, self._facts, self._entities = graph, ontology.facts, ontology.entities
        self._numbering, self._number = graph.numbering, graph.numbering.number
        self._aliases, self._some_value = set(map(self._number, aliases)), self._number(SOME_VALUE)
        # Cleared where something was too large to follow.
        self.is_bounded = True
        # The individuals that no file mentions.
        self.unnamed: set[int] = set()
        self._replaced: set[int] = set()
        self._axioms: list[Expression] = []
        self._equalities: list[Groups] = []
        self._names: dict[int, set[int]] = {}
        self._spellings: dict[Hashable, Term] = {}
        self._classes: dict[Argument, Members] = defaultdict(Members)
        self._properties: dict[Argument, Links] = {}
        self._busy_classes: dict[Members, None] = {}
        self._busy_properties: dict[Links, None] = {}

    def run(self) -> tuple[dict[NamedNode, Column], dict[NamedNode, Column]]:
        """The members of each named class, stated ones included, and the new links of each named property."""
        stated = self._stated_members()
        for term, known in self._classes.items():
            if isinstance(term, NamedNode) and term in stated:
                self._add_members(known, stated[term])
        if (things := self._classes[OWL.Thing]).on_members:
            self._gather(things)
        self._busy_properties.update(dict.fromkeys(self._properties.values()))
        self._conclude()
        members = {term: each.members.whole() for term, each in self._classes.items() if isinstance(term, NamedNode)}
        named = ((term, each) for term, each in self._properties.items() if isinstance(term, NamedNode))
        links = {term: without(each.pairs.whole(), each.stated) for term, each in named}
        # The rules refer to each other, so without this their working would stay in memory.
        for relation in self._properties.values():
            relation.on_links = []
        for known in self._classes.values():
            known.on_members = []
        self._classes.clear()
        self._properties.clear()
        self._equalities.clear()
        return members, links

    def _stated_members(self) -> dict[Term, Column]:
        typed = self._graph.table(RDF.type).pairs(2)
        kinds, sizes = counted(firsts(typed))
        return dict(zip(self._numbering.terms(kinds), np.split(seconds(typed), sizes.cumsum()), strict=False))

    def _gather(self, things: Members) -> None:
        def add(nodes: Column) -> None:
            self._add_members(things, nodes[~self._numbering.are_literals(nodes)])

        for known in self._classes.values():
            known.on_members.append(add)
        for relation in self._properties.values():
            relation.on_links.append(lambda links: add(chained((firsts(links), seconds(links)))))
        mentioned = (term for axiom in self._axioms for sort, term in signature(axiom) if sort == Sort.INDIVIDUAL)
        named = map(self._number, (*mentioned, *self._graph.instances(OWL.NamedIndividual)))
        add(column(each for each in named if each not in self._aliases))
        add(self._facts.individuals(self._numbering))

    def _conclude(self) -> None:
        while True:
            while self._busy_properties or self._busy_classes:
                if self._busy_properties:
                    self._pass_on_links(self._busy_properties.popitem()[0])
                else:
                    self._pass_on_members(self._busy_classes.popitem()[0])
            for groups in self._equalities:
                self._equate(groups())
            self._share_facts()
            if not (self._busy_properties or self._busy_classes):
                return

    def _perhaps(self, work: Callable[[], None]) -> None:
        """What is not certain is not done here."""

    def _give_up(self) -> None:
        self.is_bounded = False

    def _equate(self, groups: Iterable[Collection[int]]) -> None:
        term_of = self._numbering.term
        for group in groups:
            known = (self._names.get(each) or {each} for each in group if type(term_of(each)) is not Literal)
            names, *others = sorted(known, key=len, reverse=True) or [set()]
            for other in others:
                if other is not names and other != names:
                    self._names.update(dict.fromkeys(other if len(names) > 1 else names | other, names))
                    names |= other

    def _equate_terms(self, groups: Iterable[Iterable[Term]]) -> None:
        self._equate(list(map(self._number, group)) for group in groups)

    def _share_facts(self) -> None:
        shared: dict[int, tuple[int, ...]] = {}
        same: list[tuple[int, int]] = []
        for group in {id(group): group for group in self._names.values()}.values():
            named = group - self.unnamed
            # An unnamed individual hands its facts to its names, or else to one of its fellows.
            names = tuple(name for name in named if name not in self._aliases) or (min(group),)
            if len(names) > _MOST_NAMES:
                self._give_up()
                continue
            same += ((one, other) for one in names for other in named - {one})
            shared.update({name: names for name in group if name not in self._aliases and names != (name,)})
            self._replaced.update(group.difference(named, names))
        if self._names:
            self._add_links(self._property(OWL.sameAs), pairs_of(same))
        if shared:
            self._hand_on(distinct(pairs_of((name, each) for name, names in shared.items() for each in names)))

    def _hand_on(self, heirs: Column) -> None:
        """Gives the facts of the first of each pair to the second."""
        givers = distinct(firsts(heirs))
        for kind, triples in self._facts.by_class.items():
            if kind not in self._classes:
                self._classes[kind].members.add(Table.of(self._numbering, triples).subjects)
        for predicate in self._graph.predicates:
            if not is_reserved(predicate) and Sort.ANNOTATION_PROPERTY not in self._entities.declared(predicate):
                self._property(predicate)
        for known in self._classes.values():
            if known.members.runs:
                self._add_members(known, seconds(heirs[known.members.has(firsts(heirs))]))
        for term, relation in self._properties.items():
            if isinstance(term, NamedNode) and term != OWL.sameAs and len(links := relation.pairs.whole()):
                links = links[among(firsts(links), givers) | among(seconds(links), givers)]
                others = without(distinct(chained((firsts(links), seconds(links)))), givers)
                names = union((heirs, paired(others, others))) if len(links) else NONE
                for places, subjects in joined(firsts(links), names):
                    for inner, values in joined(seconds(links[places]), names):
                        self._add_links(relation, paired(subjects[inner], values))

    def _keyed(self, known: Members, relations: Sequence[Links]) -> Iterable[Collection[int]]:
        numbering, members = self._numbering, known.members.whole()
        # Each group's number, with each of its members.
        groups = paired(0, members[numbering.by_form(members, lambda term: type(term) is NamedNode)])
        for relation in relations:
            found = list(relation.neighbours(seconds(groups)))
            holders, values = chained(groups[places] for places, _ in found), chained(each for _, each in found)
            spelt = distinct(values)
            is_named = among(values, spelt[numbering.passing(spelt, self._has_a_name)])
            meant = numbering.numbers(map(self._one_spelling, numbering.terms(spelt)))[spelt.searchsorted(values)]
            alike = distinct(paired(grouped(firsts(holders), meant)[1], seconds(holders))[is_named])
            groups = with_fellows(alike)
        return several(groups)

    def _has_a_name(self, term: Term) -> bool:
        """Rules and keys apply to named individuals only, but to any value."""
        if term is SOME_VALUE:
            self._perhaps(self._give_up)
        return term is not SOME_VALUE and type(term) is not BlankNode

    def _one_spelling(self, term: Term) -> Term:
        if isinstance(term, Literal) and term not in self._spellings:
            value = value_of(term)
            self._spellings[term] = term if value is None else self._spellings.setdefault(value, term)
        return self._spellings.get(term, term)

    def _pass_on_links(self, relation: Links) -> None:
        links, relation.waiting = chained(relation.waiting), []
        for handle in relation.on_links if len(links) else ():
            handle(links)

    def _pass_on_members(self, known: Members) -> None:
        members, known.waiting = chained(known.waiting), []
        for handle in known.on_members:
            handle(members)

    def _add_members(self, known: Members, members: Column) -> None:
        if len(new := known.members.add(members)):
            known.waiting.append(new)
            self._busy_classes[known] = None

    def _add_terms(self, known: Members, members: Iterable[Term]) -> None:
        self._add_members(known, self._numbering.numbers(members))

    def _add_links(self, relation: Links, pairs: Column) -> None:
        if relation.add(pairs):
            self._busy_properties[relation] = None

    def _property(self, expression: Argument) -> Links:
        if expression in self._properties:
            return self._properties[expression]
        if isinstance(expression, NamedNode):
            stated = self._graph.table(expression).pairs() if expression in self._graph.predicates else NONE
            return self._properties.setdefault(expression, Links(stated))
        kind, args = cast("Expression", expression)
        self._properties[expression] = relation = Links()
        if kind == "ObjectInverseOf":
            self._inverse(relation, self._property(args[0]))
        else:
            self._join(
                self._property(make(kind, *args[:-1]) if args[2:] else args[0]), self._property(args[-1]), relation
            )
        return relation

    def _pass_links(self, source: Links, target: Links) -> None:
        source.on_links.append(partial(self._add_links, target))

    def _inverse(self, one: Links, other: Links) -> None:
        one.on_links.append(lambda links: self._add_links(other, swapped(links)))
        other.on_links.append(lambda links: self._add_links(one, swapped(links)))

    def _join(self, first: Links, second: Links, result: Links) -> None:
        def onwards(links: Column) -> None:
            for places, ends in second.neighbours(seconds(links)):
                self._add_links(result, paired(firsts(links[places]), ends))

        def backwards(links: Column) -> None:
            for places, starts in first.neighbours(firsts(links), 2):
                self._add_links(result, paired(starts, seconds(links[places])))

        first.on_links.append(onwards)
        second.on_links.append(backwards)

    def _type_ends(
        self, relation: Links, end: int, known: Members, test: Callable[[Column], Mask] | None = None
    ) -> None:
        """Makes one end of each link a member, if the other end passes the test."""
        own, other = (seconds, firsts) if end else (firsts, seconds)
        relation.on_links.append(
            lambda links: self._add_members(known, own(links[test(other(links))] if test else links))
        )

    def _type_by_value(self, relation: Links, known: Members, test: Callable[[Literal], bool | None]) -> None:
        def handle(links: Column) -> None:
            values = distinct(seconds(links))
            terms = self._numbering.terms(values)
            verdicts = [None if each is SOME_VALUE else isinstance(each, Literal) and test(each) for each in terms]
            sure, unsure = values[list(map(bool, verdicts))], values[[each is None for each in verdicts]]
            self._add_members(known, firsts(links[among(seconds(links), sure)]))
            if len(unknown := firsts(links[among(seconds(links), unsure)])):
                self._perhaps(partial(self._add_members, known, unknown))

        relation.on_links.append(handle)

    def _type_neighbours(self, relation: Links, end: int, known: Members, other: Members) -> None:
        """Makes one end of each link a member of `known` once the other end is a member of `other`."""

        def handle(members: Column) -> None:
            self._add_members(known, chained(ends for _, ends in relation.neighbours(members, 2 - end)))

        self._type_ends(relation, end, known, lambda nodes: other.members.has(nodes))
        other.on_members.append(handle)


def several(pairs: Column) -> Iterable[list[int]]:
    """For each number that begins several pairs of a set, their seconds."""
    pairs = with_fellows(pairs)
    return (each.tolist() for each in np.split(seconds(pairs), counted(firsts(pairs))[1].cumsum())[:-1])
