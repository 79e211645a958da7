"""The links that inverse, symmetric, equivalent and sub-properties add, and the stated link behind each."""

from collections.abc import Collection, Iterable, Iterator
from typing import cast

from ontoproof.checks.shapes.model import Constraint, Shape, ShapeRule, Target
from ontoproof.owl.property_hierarchy import PropertyHierarchy
from ontoproof.rdf.columns.table import Table
from ontoproof.rdf.graph import Graph
from ontoproof.rdf.sparql import reach
from ontoproof.rdf.sparql.paths import properties_in
from ontoproof.rdf.terms import NamedNode, Triple
from ontoproof.rdf.vocab import RDF, RDFS


class Restatements:
    """Works back from each property that is asked for, so the many that no shape reads cost nothing."""

    def __init__(self, graph: Graph, hierarchy: PropertyHierarchy | None = None) -> None:
        self._graph = graph
        self._hierarchy = hierarchy or PropertyHierarchy.stated_in(graph)

    def of_more(self, triples: Iterable[Triple]) -> dict[Triple, Triple]:
        """The links that some further statements add, each with the one that it restates."""
        more = Restatements(graph := Graph(triples), self._hierarchy)
        return {each: more.stated(each) for each in more.added_to_graph() if each not in graph}

    def added_to_graph(self, properties: Collection[NamedNode] | None = None) -> Graph:
        """The graph with the restated links of these properties, or of all."""
        wanted = [link for link in self._hierarchy.implied if properties is None or link in properties]
        restated = {
            link: Table.union(link, parts) for link in wanted if (parts := list(filter(None, self._lower(link))))
        }
        return Graph.union([self._graph, Graph.of_tables(restated)])

    def stated(self, triple: Triple) -> Triple:
        """The statement that a link restates, or else the link itself."""
        subject, link, value = triple
        forms = (
            (value, lower, subject) if turned else (subject, lower, value)
            for lower, turned in self._hierarchy.sources(link)
        )
        return cast("Triple", next((form for form in forms if form in self._graph), triple))

    def _lower(self, link: NamedNode) -> Iterator[Table]:
        for lower, turned in self._hierarchy.sources(link)[1:]:
            if lower in self._graph.predicates:
                yield self._graph.table(lower).turned() if turned else self._graph.table(lower)


def properties_read(shapes: Iterable[Shape], rules: Iterable[ShapeRule] = ()) -> set[NamedNode] | None:
    """At least every property that the shapes and rules look at; None if that may be any."""
    found = {RDF.type, RDFS.subClassOf}
    for rule in rules:
        if rule.needs.properties is None:
            return None
        found |= rule.needs.properties
    for shape in shapes:
        found.update(properties_in(shape.path) if shape.path else ())
        parts: list[Target | Constraint] = [*shape.targets, *shape.constraints]
        for part in parts:
            read = reach.properties_read(part.query.parsed) if part.query else ()
            read = part.expression.needs.properties if part.expression else read
            if part.kind == "closed" or read is None:
                return None
            found.update(read)
            found.update([part.argument] if isinstance(part.argument, NamedNode) else ())
    return found
