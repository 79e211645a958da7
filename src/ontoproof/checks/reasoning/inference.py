"""What follows from the data under the ontology: the triples that the competency questions see beyond those stated."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import cast

from ontoproof.base.reach import reachable
from ontoproof.checks.reasoning.closure import Closure, Link
from ontoproof.owl.expressions import Axiom
from ontoproof.rdf.graph import Graph
from ontoproof.rdf.terms import Literal, NamedNode, Triple
from ontoproof.rdf.vocab import OWL, RDF, RDFS

Parents = dict[NamedNode, list[NamedNode]]


class Inferences:
    """Triples are made only when their predicate is asked for; most queries read few."""

    def __init__(self, graph: Graph, axioms: Sequence[Axiom] = (), hierarchy: Parents | None = None) -> None:
        """`hierarchy` gives each class's equivalents and parents, as HermiT found them."""
        self._graph, self._hierarchy = graph, hierarchy or {}
        closure = Closure(graph)
        for term, parents in self._hierarchy.items():
            for parent in parents:
                closure.subclass(term, parent)
        for axiom in axioms:
            closure.add_axiom(axiom.expression)
        self._members, self._links = closure.run()
        self._members.pop(OWL.Thing, None)
        self.predicates = [RDF.type, RDFS.subClassOf, OWL.equivalentClass, RDFS.subPropertyOf, *self._links]

    def __iter__(self) -> Iterator[Triple]:
        return (triple for predicate in self.predicates for triple in self.with_predicate(predicate))

    def with_predicate(self, predicate: NamedNode) -> Iterator[Triple]:
        stated = self._graph.with_predicate(predicate)
        links = self._links_of(predicate)
        return cast("Iterator[Triple]", (each for each in links if type(each[0]) is not Literal and each not in stated))

    def _links_of(self, predicate: NamedNode) -> Iterable[Link]:
        hierarchy = self._hierarchy
        if predicate == RDF.type:
            return ((member, predicate, term) for term, members in self._members.items() for member in members)
        if predicate == RDFS.subClassOf:
            return _transitive(predicate, hierarchy)
        if predicate == OWL.equivalentClass:
            return (
                (term, predicate, other)
                for term in hierarchy
                for other in hierarchy[term]
                if term in hierarchy.get(other, ())
            )
        if predicate != RDFS.subPropertyOf:
            return self._links.get(predicate, ())
        parents: Parents = defaultdict(list)
        for lower, _, upper in self._graph.with_predicate(predicate):
            if isinstance(lower, NamedNode) and isinstance(upper, NamedNode) and lower in self._links:
                parents[lower].append(upper)
        return _transitive(predicate, parents)


def _transitive(predicate: NamedNode, parents: Parents) -> Iterator[Triple]:
    for term in parents:
        ancestors = reachable([term], lambda node: parents.get(node, ()))
        yield from ((term, predicate, above) for above in ancestors if above != term)
