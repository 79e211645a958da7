"""The rules of OWL 2 RL that give new facts, run to a fixed point.

Facts move in batches: each is handled once, when it is first found, and joined with those found before it.
"""

import re
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable
from functools import partial
from itertools import chain, permutations, product
from operator import itemgetter
from typing import cast

from ontoproof.checks.reasoning.data_ranges import is_in_range, same_value
from ontoproof.owl.expressions import Argument, Expression, make
from ontoproof.rdf.graph import Graph
from ontoproof.rdf.terms import NamedNode, Term, Triple
from ontoproof.rdf.vocab import OWL, RDF, RDFS

# A triple whose subject may be a literal, and whose predicate means nothing for an inverse or a chain.
Link = tuple[Term, NamedNode, Term]
_SUBJECT = itemgetter(0)


class _Class:
    """The members of a class expression, and what to do with each batch of new ones."""

    def __init__(self) -> None:
        self.members: set[Term] = set()
        self.waiting: set[Term] = set()
        self.on_members: list[Callable[[set[Term]], None]] = []


class _Property:
    """The links of a property expression. They are indexed only if some rule looks them up."""

    def __init__(self, predicate: NamedNode, stated: Collection[Triple] = ()) -> None:
        self.predicate, self.stated = predicate, stated
        self.derived: dict[Link, None] = {}
        self.waiting: list[Link] = list(stated)
        self.on_links: list[Callable[[list[Link]], None]] = []
        self.indexes: dict[int, dict[Term, list[Term]]] = {}

    def values(self) -> dict[Term, list[Term]]:
        return self.indexes.setdefault(0, {})

    def subjects(self) -> dict[Term, list[Term]]:
        return self.indexes.setdefault(2, {})


class Closure:
    """Give it every axiom, and then `run` it."""

    def __init__(self, graph: Graph) -> None:
        self._graph = graph
        self._classes: dict[Argument, _Class] = defaultdict(_Class)
        self._properties: dict[Argument, _Property] = {}
        self._definitions: dict[Argument, Argument] = {}
        self._named: set[_Class] = set()
        self._recognised: set[Argument] = set()
        self._applied: set[Argument] = set()
        self._busy_classes: dict[_Class, None] = {}
        self._busy_properties: dict[_Property, None] = {}

    def run(self) -> tuple[dict[NamedNode, set[Term]], dict[NamedNode, Collection[Link]]]:
        """The members of each named class, stated ones included, and the new links of each named property."""
        for term, known in self._classes.items():
            if isinstance(term, NamedNode):
                self._add_members(known, map(_SUBJECT, self._graph.incoming(RDF.type, term)))
        self._named.update(known for term, known in self._classes.items() if isinstance(term, NamedNode))
        if (things := self._classes[OWL.Thing]).on_members:
            for known in self._classes.values():
                known.on_members.append(partial(self._add_members, things))
            for relation, end in product(self._properties.values(), (0, 2)):
                self._type_ends(relation, end, things)
            self._add_members(things, self._graph.subjects(RDF.type, OWL.NamedIndividual))
        self._busy_properties.update(dict.fromkeys(self._properties.values()))
        while self._busy_properties or self._busy_classes:
            if self._busy_properties:
                self._pass_on_links(self._busy_properties.popitem()[0])
            else:
                self._pass_on_members(self._busy_classes.popitem()[0])
        members = {term: known.members for term, known in self._classes.items() if isinstance(term, NamedNode)}
        links = {term: each.derived for term, each in self._properties.items() if isinstance(term, NamedNode)}
        # The rules refer to each other, so without this their working would stay in memory.
        for relation in self._properties.values():
            relation.on_links, relation.indexes = [], {}
        for known in self._classes.values():
            known.on_members = []
        self._classes.clear()
        self._named.clear()
        self._properties.clear()
        return members, dict(links)

    def _pass_on_links(self, relation: _Property) -> None:
        links, relation.waiting = relation.waiting, []
        for end, index in relation.indexes.items():
            for link in links:
                index.setdefault(link[end], []).append(link[2 - end])
        for handle in relation.on_links:
            handle(links)

    def _pass_on_members(self, known: _Class) -> None:
        members, known.waiting = known.waiting, set()
        for handle in known.on_members:
            handle(members)

    def _add_members(self, known: _Class, members: Iterable[Term]) -> None:
        if new := (members if isinstance(members, set) else set(members)) - known.members:
            known.members |= new
            known.waiting |= new
            self._busy_classes[known] = None

    def _add_links(self, relation: _Property, pairs: Iterable[tuple[Term, Term]]) -> None:
        predicate, stated, derived = relation.predicate, relation.stated, relation.derived
        links = ((subject, predicate, value) for subject, value in pairs)
        if new := {link: None for link in links if link not in derived and link not in stated}:
            derived.update(new)
            relation.waiting += new
            self._busy_properties[relation] = None

    def _property(self, expression: Argument) -> _Property:
        if expression in self._properties:
            return self._properties[expression]
        if isinstance(expression, NamedNode):
            return self._properties.setdefault(
                expression, _Property(expression, self._graph.with_predicate(expression))
            )
        kind, args = cast("Expression", expression)
        self._properties[expression] = relation = _Property(RDF.nil)
        if kind == "ObjectInverseOf":
            self._inverse(relation, self._property(args[0]))
        else:
            self._join(
                self._property(make(kind, *args[:-1]) if args[2:] else args[0]), self._property(args[-1]), relation
            )
        return relation

    def _pass_links(self, source: _Property, target: _Property, ends: tuple[int, int] = (0, 2)) -> None:
        source.on_links.append(lambda links: self._add_links(target, map(itemgetter(*ends), links)))

    def _inverse(self, one: _Property, other: _Property) -> None:
        self._pass_links(one, other, (2, 0))
        self._pass_links(other, one, (2, 0))

    def _join(self, first: _Property, second: _Property, result: _Property) -> None:
        starts, ends = first.subjects(), second.values()
        first.on_links.append(
            lambda links: self._add_links(result, ((s, end) for s, _, o in links for end in ends.get(o, ())))
        )
        second.on_links.append(
            lambda links: self._add_links(result, ((start, o) for s, _, o in links for start in starts.get(s, ())))
        )

    def _type_ends(
        self, relation: _Property, end: int, known: _Class, test: Callable[[Term], bool] | None = None
    ) -> None:
        """Makes one end of each link a member, if the other end passes the test."""

        def handle(links: list[Link]) -> None:
            # Such as a union in a domain, from which nothing follows.
            if not known.on_members and known not in self._named:
                return
            chosen = links if test is None else (link for link in links if test(link[2 - end]))
            self._add_members(known, map(itemgetter(end), chosen))

        relation.on_links.append(handle)

    def _type_neighbours(self, relation: _Property, end: int, known: _Class, other: _Class) -> None:
        """Makes one end of each link a member of `known` once the other end is a member of `other`."""
        neighbours = relation.values() if end else relation.subjects()
        self._type_ends(relation, end, known, lambda term: term in other.members)
        other.on_members.append(
            lambda members: self._add_members(known, chain.from_iterable(neighbours.get(each, ()) for each in members))
        )

    def add_axiom(self, axiom: Expression) -> None:
        kind, args = axiom
        match re.sub("Object|Data(?!type)", "", kind):
            case "SubClassOf":
                self.subclass(*args)
            case "EquivalentClasses":
                for lower, upper in permutations(args, 2):
                    self.subclass(lower, upper)
            case "DisjointUnion":
                for part in args[1:]:
                    self.subclass(part, args[0])
            case "DatatypeDefinition":
                self._definitions[args[0]] = args[1]
            case "ClassAssertion":
                self._add_members(self._apply(args[0]), [cast("Term", args[1])])
            case "SubPropertyOf" | "EquivalentProperties":
                for lower, upper in permutations(args, 2) if kind.startswith("Equivalent") else [args]:
                    self._pass_links(self._property(lower), self._property(upper))
            case "InverseProperties" | "SymmetricProperty":
                self._inverse(self._property(args[0]), self._property(args[-1]))
            case "TransitiveProperty":
                relation = self._property(args[0])
                self._join(relation, relation, relation)
            case "PropertyDomain":
                self._type_ends(self._property(args[0]), 0, self._apply(args[1]))
            case "PropertyRange" if kind.startswith("Object"):
                self._type_ends(self._property(args[0]), 2, self._apply(args[1]))

    def subclass(self, lower: Argument, upper: Argument) -> None:
        self._recognise(lower).on_members.append(partial(self._add_members, self._apply(upper)))

    def _recognise(self, expression: Argument) -> _Class:
        """The class, with the rules that find its members from its definition."""
        known = self._classes[expression]
        if not isinstance(expression, Expression) or expression in self._recognised:
            return known
        self._recognised.add(expression)
        kind, args = expression
        if kind == "ObjectUnionOf":
            for part in args:
                self._recognise(part).on_members.append(partial(self._add_members, known))
        elif kind == "ObjectIntersectionOf":
            parts = [self._recognise(part) for part in args if part != OWL.Thing]
            for each in parts:
                each.on_members.append(
                    lambda new: self._add_members(known, new.intersection(*(part.members for part in parts)))
                )
        elif kind == "ObjectOneOf":
            self._add_members(known, cast("tuple[Term, ...]", args))
        elif kind.endswith("HasValue"):
            self._type_ends(self._property(args[0]), 0, known, lambda value: same_value(value, args[1]))
        elif kind.endswith("SomeValuesFrom") or (kind.endswith("MinCardinality") and args[0] == 1):
            relation, filler = self._property(args[-2]), args[-1]
            if filler in (OWL.Thing, RDFS.Literal):
                self._type_ends(relation, 0, known)
            elif kind.startswith("Data"):
                self._type_ends(relation, 0, known, lambda value: is_in_range(value, filler, self._definitions))
            else:
                self._type_neighbours(relation, 0, known, self._recognise(filler))
        return known

    def _apply(self, expression: Argument) -> _Class:
        """The class, with the rules that draw conclusions about its members."""
        known = self._classes[expression]
        if not isinstance(expression, Expression) or expression in self._applied:
            return known
        self._applied.add(expression)
        kind, args = expression
        if kind == "ObjectIntersectionOf":
            known.on_members += (partial(self._add_members, self._apply(part)) for part in args)
        elif kind.endswith("HasValue"):
            relation, value = self._property(args[0]), cast("Term", args[1])
            known.on_members.append(lambda members: self._add_links(relation, ((member, value) for member in members)))
        elif kind == "ObjectAllValuesFrom":
            self._type_neighbours(self._property(args[0]), 2, self._apply(args[1]), known)
        return known
