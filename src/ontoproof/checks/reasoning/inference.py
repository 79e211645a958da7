"""What follows from the data under the ontology: the triples that the competency questions see beyond those stated."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import chain

from ontoproof.base.reach import reachable
from ontoproof.checks.reasoning.chase import Chase
from ontoproof.checks.reasoning.propagation import SOME_VALUE
from ontoproof.owl.entities import Entities
from ontoproof.owl.expressions import Axiom
from ontoproof.owl.ontology import Ontology
from ontoproof.rdf.columns.arrays import (
    NONE,
    Column,
    Mask,
    among,
    chained,
    column,
    distinct,
    firsts,
    paired,
    pairs_of,
    seconds,
    without,
)
from ontoproof.rdf.columns.table import Table
from ontoproof.rdf.graph import Graph
from ontoproof.rdf.terms import NamedNode, Term, Triple
from ontoproof.rdf.vocab import OWL, RDF, RDFS

Parents = dict[NamedNode, list[NamedNode]]
_OF_THE_SCHEMA = (RDFS.subClassOf, OWL.equivalentClass, RDFS.subPropertyOf)


class Inferences:
    """Triples are made only when their predicate is asked for; most queries read few."""

    def __init__(
        self,
        graph: Graph,
        axioms: Sequence[Axiom] = (),
        hierarchy: Parents | None = None,
        ontology: Ontology | None = None,
        aliases: Collection[Term] = (),
    ) -> None:
        """`hierarchy` gives each class's equivalents and parents, as HermiT found them. `aliases` get no triples."""
        self._graph, self._hierarchy = graph, hierarchy or {}
        chase = Chase(graph, ontology or Ontology(Entities(Graph())), aliases)
        for term, parents in self._hierarchy.items():
            for parent in parents:
                chase.subclass(term, parent)
        for axiom in axioms:
            chase.add_axiom(axiom.expression)
        self._members, self._links = chase.run()
        self._members.pop(OWL.Thing, None)
        self._possible_members, self._possible_links = chase.possible_members, chase.possible_links
        self._numbering, self._some_value = graph.numbering, graph.numbering.number(SOME_VALUE)
        self._unnamed = distinct(column({*chase.unnamed, self._some_value}))
        # Otherwise anything may follow, and `possible` says nothing.
        self.is_bounded = chase.is_bounded
        self.predicates = [RDF.type, *_OF_THE_SCHEMA, *self._links]
        self._not_given = list(dict.fromkeys(self.predicates))
        self._has_unnamed = bool(chase.unnamed) or chase.has_some_value

    def added_to(self, graph: Graph, read: Collection[NamedNode] | None) -> Graph:
        """The graph with the triples of these properties, or of all, that no earlier call has given."""
        wanted = [predicate for predicate in self._not_given if read is None or predicate in read]
        graph = graph.including(Graph.of_tables({predicate: self.with_predicate(predicate) for predicate in wanted}))
        self._not_given = [predicate for predicate in self._not_given if predicate not in wanted]
        return graph

    def __iter__(self) -> Iterator[Triple]:
        return (triple for predicate in self.predicates for triple in self.with_predicate(predicate))

    def with_predicate(self, predicate: NamedNode) -> Table:
        """Those that are not stated."""
        links = self._links_of(predicate)
        if self._has_unnamed:
            links = links[~self._involve_unnamed(links)]
        return self._table(predicate, without(links, self._graph.table(predicate).pairs()) if len(links) else links)

    def about_unnamed(self, predicate: NamedNode) -> Table:
        """What certainly holds of the individuals and values that axioms call for."""
        links = self._links_of(predicate) if self._has_unnamed else NONE
        return self._table(predicate, links[self._involve_unnamed(links)])

    def possible(self, term: NamedNode) -> Iterator[Triple]:
        """The memberships of a class, or links of a property, that the rules did not find and that may follow.

        A link may have SOME_VALUE.
        """
        members = without(self._possible_members.get(term, NONE), self._unnamed)
        yield from self._table(RDF.type, paired(members, self._numbering.number(term)))
        found = self._links.get(term, NONE) if self._has_unnamed else NONE
        links = chained((self._possible_links.get(term, NONE), found[seconds(found) == self._some_value]))
        is_named = ~among(seconds(links), self._unnamed) | (seconds(links) == self._some_value)
        yield from self._table(term, links[is_named & ~among(firsts(links), self._unnamed)])

    def certain(self, term: NamedNode) -> set[Triple]:
        """The memberships of a class, or links of a property, that are stated or that the rules found."""
        members = self._table(RDF.type, paired(self._members.get(term, NONE), self._numbering.number(term)))
        stated = chain(self._graph.incoming(RDF.type, term), self._graph.with_predicate(term))
        return {*members, *stated, *self._table(term, self._links.get(term, NONE))}

    def _involve_unnamed(self, links: Column) -> Mask:
        return among(firsts(links), self._unnamed) | among(seconds(links), self._unnamed)

    def _table(self, predicate: NamedNode, links: Column) -> Table:
        links = links[~self._numbering.are_literals(firsts(links))]
        return Table.linking(self._numbering, firsts(links), predicate, seconds(links))

    def _links_of(self, predicate: NamedNode) -> Column:
        number = self._numbering.number
        if predicate == RDF.type:
            return chained(paired(members, number(term)) for term, members in self._members.items() if len(members))
        if predicate not in _OF_THE_SCHEMA:
            return self._links.get(predicate, NONE)
        return pairs_of(dict.fromkeys((number(lower), number(upper)) for lower, _, upper in self._of_schema(predicate)))

    def _of_schema(self, predicate: NamedNode) -> Iterable[Triple]:
        hierarchy = self._hierarchy
        if predicate == RDFS.subClassOf:
            return _transitive(predicate, hierarchy)
        if predicate == OWL.equivalentClass:
            return (
                (term, predicate, other)
                for term in hierarchy
                for other in hierarchy[term]
                if term in hierarchy.get(other, ())
            )
        parents: Parents = defaultdict(list)
        for lower, _, upper in self._graph.with_predicate(predicate):
            if isinstance(lower, NamedNode) and isinstance(upper, NamedNode) and lower in self._links:
                parents[lower].append(upper)
        return _transitive(predicate, parents)


def _transitive(predicate: NamedNode, parents: Parents) -> Iterator[Triple]:
    for term in parents:
        ancestors = reachable([term], lambda node: parents.get(node, ()))
        yield from ((term, predicate, above) for above in ancestors if above != term)
