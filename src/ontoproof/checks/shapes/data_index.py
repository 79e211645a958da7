"""The sets of nodes that targets and classes stand for."""

from collections.abc import Collection, Iterable, Mapping

from ontoproof.base.reach import reachable
from ontoproof.checks.shapes.model import Target
from ontoproof.rdf.columns import arrays
from ontoproof.rdf.columns.nodes import Nodes
from ontoproof.rdf.graph import Graph
from ontoproof.rdf.terms import NamedNode, Term
from ontoproof.rdf.vocab import RDF, RDFS

Values = Mapping[Term, Collection[Term]]


class DataIndex:
    def __init__(self, graph: Graph) -> None:
        self.graph, self.numbering = graph, graph.numbering
        self._starts: dict[tuple[NamedNode, bool], Nodes] = {}
        self._classes: dict[Term, Collection[Term]] = {}
        self._members: dict[Term, Nodes] = {}

    def nodes(self, terms: Iterable[Term]) -> Nodes:
        return Nodes.of(self.numbering, terms)

    def union(self, sets: Iterable[Iterable[Term]]) -> Nodes:
        return Nodes(self.numbering, arrays.union(self.nodes(each).numbers for each in sets))

    def starts(self, link: NamedNode, backwards: bool = False) -> Nodes:
        if (link, backwards) not in self._starts:
            self._starts[link, backwards] = self.graph.table(link).at_end(2 * backwards)
        return self._starts[link, backwards]

    def classes(self, kind: Term) -> Collection[Term]:
        """This class and those below it."""
        if kind not in self._classes:
            self._classes[kind] = reachable([kind], lambda above: self.graph.subjects(RDFS.subClassOf, above))
        return self._classes[kind]

    def members(self, kind: Term) -> Nodes:
        """The nodes that have this class or one below it."""
        if kind not in self._members:
            typed = arrays.starting_with(self.nodes(self.classes(kind)).numbers, self.graph.table(RDF.type).pairs(2))
            self._members[kind] = Nodes(self.numbering, arrays.distinct(arrays.seconds(typed)))
        return self._members[kind]

    def selected_by(self, target: Target) -> Nodes:
        """The focus nodes of a target that is not computed."""
        if target.kind == "targetNode":
            return self.nodes([target.argument])
        if target.kind == "targetClass":
            return self.members(target.argument)
        assert isinstance(target.argument, NamedNode)
        return self.starts(target.argument, backwards=target.kind == "targetObjectsOf")
