"""Which properties imply which, through sub-properties, equivalence, inverses, symmetry, transitivity and chains."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import permutations
from typing import NamedTuple, cast

from ontoproof.base.reach import reachable
from ontoproof.owl.entities import Entities
from ontoproof.owl.expressions import Argument, Axiom, Expression, chain_links, make
from ontoproof.rdf.graph import Graph
from ontoproof.rdf.terms import NamedNode, Term
from ontoproof.rdf.vocab import OWL, RDF, RDFS

# A property, or its ObjectInverseOf.
Role = Argument
_UNIVERSAL = (OWL.topObjectProperty, OWL.topDataProperty)


def inverse(role: Role) -> Role:
    return role.args[0] if isinstance(role, Expression) else make("ObjectInverseOf", role)


def named(role: Role) -> Term:
    return cast("Term", role.args[0] if isinstance(role, Expression) else role)


class Chain(NamedTuple):
    """Transitivity is the chain of a role with itself."""

    links: tuple[Role, ...]
    implied: Role
    axiom: Axiom

    def turned(self) -> "Chain":
        return Chain(tuple(map(inverse, reversed(self.links))), inverse(self.implied), self.axiom)


def chain_in(axiom: Axiom) -> Chain | None:
    links = axiom.expression.args * 2 if axiom.kind == "TransitiveObjectProperty" else chain_links(axiom)
    return Chain(links, axiom.expression.args[-1], axiom) if links else None


def inclusions_in(axiom: Axiom) -> Iterator[tuple[Role, Role]]:
    """Each role that the axiom puts below another, with that other."""
    kind, args = axiom.expression
    if kind in ("SubObjectPropertyOf", "SubDataPropertyOf") and not chain_links(axiom):
        yield args[0], args[1]
    elif kind in ("EquivalentObjectProperties", "EquivalentDataProperties"):
        yield from permutations(args, 2)
    elif kind in ("InverseObjectProperties", "SymmetricObjectProperty"):
        yield from permutations((args[0], inverse(args[-1])), 2)


class PropertyHierarchy:
    """What holds of two roles holds of their inverses. Everything is listed in the order of the axioms."""

    def __init__(self, axioms: Iterable[Axiom]) -> None:
        self.chains: list[Chain] = []
        # For each property, those directly above it or its inverse, with the axiom that says so.
        self.parents: dict[Term, dict[Term, Axiom]] = {}
        self._above: dict[Role, list[Role]] = defaultdict(list)
        self._below: dict[Role, list[Role]] = defaultdict(list)
        self._chains_into: dict[Role, list[Chain]] = defaultdict(list)
        for axiom in axioms:
            for stated in inclusions_in(axiom):
                self.parents.setdefault(named(stated[0]), {}).setdefault(named(stated[1]), axiom)
                for lower, upper in (stated, map(inverse, stated)):
                    self._above[lower].append(upper)
                    self._below[upper].append(lower)
            if chain := chain_in(axiom):
                self.chains.append(chain)
                for each in (chain, chain.turned()):
                    self._chains_into[each.implied].append(each)

    @classmethod
    def stated_in(cls, graph: Graph) -> "PropertyHierarchy":
        """From the few triples that matter, for callers that need no other axiom. It tells no sort from another."""
        return cls(_property_axioms(graph))

    def above(self, *roles: Role) -> list[Role]:
        """These roles and all that they imply, nearest first."""
        return list(reachable(roles, lambda role: self._above.get(role, ())))

    def below(self, *roles: Role) -> list[Role]:
        """These roles and all that imply them without a chain, nearest first."""
        return list(reachable(roles, lambda role: self._below.get(role, ())))

    def directly_below(self, role: Role) -> list[Role]:
        return self._below.get(role, [])

    def sources(self, link: NamedNode) -> list[tuple[NamedNode, bool]]:
        """The property, then those whose links are its links too, each with whether they are turned round."""
        return [(term, term != role) for role in self.below(link) if isinstance(term := named(role), NamedNode)]

    def same_as(self, role: Role) -> list[Role]:
        above = set(self.above(role))
        return [other for other in self.below(role) if other in above]

    def chains_into(self, role: Role) -> list[Chain]:
        """Those that imply this very role, turned round where they are stated for its inverse."""
        return self._chains_into.get(role, [])

    @cached_property
    def implied(self) -> list[NamedNode]:
        """The properties that can have links beyond their stated ones."""
        roles = (*self._below, *self._chains_into)
        return [role for role in dict.fromkeys(roles) if isinstance(role, NamedNode)]

    @cached_property
    def non_simple(self) -> dict[Term, Term | None]:
        """The universal property and those that a chain implies, each with the one below that makes it so."""
        starts = [*(named(chain.implied) for chain in self.chains), OWL.topObjectProperty]
        return reachable(starts, lambda term: self.parents.get(term, ()))

    def family(self, term: Term) -> Term:
        """One property that stands for all those with which this one may share a link, chains aside."""
        return self._families.get(term, term)

    @cached_property
    def _families(self) -> dict[Term, Term]:
        def related(term: Term) -> Iterator[Term]:
            others = map(named, (*self._above.get(term, ()), *self._below.get(term, ())))
            return (other for other in others if other not in _UNIVERSAL)

        leaders: dict[Term, Term] = {}
        for term in self.parents:
            if term not in leaders and term not in _UNIVERSAL:
                leaders.update(dict.fromkeys(reachable([term], related), term))
        return leaders


def _property_axioms(graph: Graph) -> Iterator[Axiom]:
    sorts = Entities(graph).property_sorts

    def relations(predicate: NamedNode, kind: str) -> Iterator[Axiom]:
        triples = (triple for triple in graph.with_predicate(predicate) if sorts(triple[0]) & sorts(triple[2]))
        return (Axiom(make(kind, *triple[::2]), (triple,)) for triple in triples)

    def characteristics(kind: NamedNode, name: str) -> Iterator[Axiom]:
        return (Axiom(make(name, term), ((term, RDF.type, kind),)) for term in graph.instances(kind) if sorts(term))

    def role(node: Term) -> Role | None:
        link = node if isinstance(node, NamedNode) else graph.value(node, OWL.inverseOf)
        return None if not isinstance(link, NamedNode) else link if link == node else inverse(link)

    yield from relations(RDFS.subPropertyOf, "SubObjectPropertyOf")
    yield from characteristics(OWL.SymmetricProperty, "SymmetricObjectProperty")
    yield from relations(OWL.equivalentProperty, "EquivalentObjectProperties")
    yield from relations(OWL.inverseOf, "InverseObjectProperties")
    yield from characteristics(OWL.TransitiveProperty, "TransitiveObjectProperty")
    for triple in graph.with_predicate(OWL.propertyChainAxiom):
        members = graph.items(triple[2])
        links = [link for node in members if (link := role(node))]
        if len(links) == len(members) > 1:
            yield Axiom(make("SubObjectPropertyOf", make("ObjectPropertyChain", *links), triple[0]), (triple,))
