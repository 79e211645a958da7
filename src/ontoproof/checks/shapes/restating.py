"""The links that inverse, symmetric, equivalent and sub-properties add, and the stated link behind each."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from typing import cast

from ontoproof.base.reach import reachable
from ontoproof.checks.shapes.model import Constraint, Shapes, Target
from ontoproof.checks.shapes.paths import properties_in
from ontoproof.owl.entities import Entities
from ontoproof.rdf.graph import Graph
from ontoproof.rdf.sparql.text import QueryText
from ontoproof.rdf.terms import Literal, NamedNode, Term, Triple
from ontoproof.rdf.vocab import OWL, RDF, RDFS


class Restatements:
    """Works back from each property that is asked for, so the many that no shape reads cost nothing."""

    def __init__(self, graph: Graph) -> None:
        self._graph = graph
        # For each property, those whose links are its links too, and whether they are turned round.
        self._below: dict[Term, list[tuple[Term, bool]]] = defaultdict(list)
        sorts = Entities(graph).property_sorts
        relations = [
            *((lower, upper, False) for lower, _, upper in graph.with_predicate(RDFS.subPropertyOf)),
            *((node, node, True) for node in graph.instances(OWL.SymmetricProperty)),
        ]
        for link in (OWL.equivalentProperty, OWL.inverseOf):
            for one, _, other in graph.with_predicate(link):
                relations += [(one, other, link == OWL.inverseOf), (other, one, link == OWL.inverseOf)]  # type: ignore[list-item]
        for lower, upper, turned in relations:
            if sorts(lower) & sorts(upper):
                self._below[upper].append((lower, turned))

    def added_to_graph(self, properties: Collection[NamedNode] | None = None) -> Graph:
        """The graph with the restated links of these properties, or of all."""
        wanted = [
            link for link in self._below if isinstance(link, NamedNode) and (properties is None or link in properties)
        ]
        return Graph.union([self._graph, Graph(triple for link in wanted for triple in self._restated(link))])

    def stated(self, triple: Triple) -> Triple:
        """The statement that a link restates, or else the link itself."""
        subject, link, value = triple
        forms = ((value, lower, subject) if turned else (subject, lower, value) for lower, turned in self.sources(link))
        return cast("Triple", next((form for form in (triple, *forms) if form in self._graph), triple))

    def _restated(self, link: NamedNode) -> Iterator[Triple]:
        for lower, turned in self.sources(link):
            triples = self._graph.with_predicate(lower)
            if turned:
                yield from ((value, link, node) for node, _, value in triples if not isinstance(value, Literal))
            else:
                yield from ((node, link, value) for node, _, value in triples)

    def sources(self, link: NamedNode) -> list[tuple[NamedNode, bool]]:
        """The other properties whose links are this one's too, and whether they are turned round."""

        def below(source: tuple[Term, bool]) -> list[tuple[Term, bool]]:
            return [(lower, turned != source[1]) for lower, turned in self._below.get(source[0], ())]

        start: tuple[Term, bool] = (link, False)
        _itself, *others = reachable([start], below)
        return [(lower, turned) for lower, turned in others if isinstance(lower, NamedNode)]


def properties_read(shapes: Shapes) -> set[NamedNode] | None:
    """At least every property that the shapes look at; None if that may be any."""
    found = {RDF.type, RDFS.subClassOf}
    for shape in shapes.all:
        found.update(properties_in(shape.path) if shape.path else ())
        parts: list[Target | Constraint] = [*shape.targets, *shape.constraints]
        for part in parts:
            text = QueryText(part.query.text, part.query.prefixes) if part.query else None
            if part.kind == "closed" or (text and text.reads_any_property):
                return None
            found.update(text.iris or () if text else ())
            found.update([part.argument] if isinstance(part.argument, NamedNode) else ())
    return found
