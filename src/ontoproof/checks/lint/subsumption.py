"""Which classes lie below which, as far as the files say so outright. No reasoner is asked."""

from collections import defaultdict
from collections.abc import Iterable
from functools import cached_property

from ontoproof.base.reach import reachable
from ontoproof.checks.lint.ancestry import Ancestry
from ontoproof.rdf.graph import Graph
from ontoproof.rdf.terms import BlankNode, NamedNode, Term
from ontoproof.rdf.vocab import OWL, RDF, RDFS, XSD
from ontoproof.rdf.xsd import INTEGER_BOUNDS

_TOPS = (OWL.Thing, RDFS.Resource, RDFS.Literal)
_DERIVED_DATATYPES = (
    *((datatype, XSD.integer) for datatype in INTEGER_BOUNDS),
    (XSD.positiveInteger, XSD.nonNegativeInteger),
    (XSD.int, XSD.long),
    (XSD.integer, XSD.decimal),
    (XSD.decimal, OWL.rational),
    (OWL.rational, OWL.real),
    (XSD.dateTimeStamp, XSD.dateTime),
    (XSD.language, XSD.token),
    (XSD.token, XSD.normalizedString),
    (XSD.normalizedString, XSD.string),
    (XSD.string, RDF.PlainLiteral),
    (RDF.langString, RDF.PlainLiteral),
    (OWL.Class, RDFS.Class),
)


class Subsumption:
    def __init__(self, graph: Graph) -> None:
        self._graph = graph

    def alternatives(self, node: Term) -> list[Term]:
        """The members of an anonymous union, however nested; for anything else, the node itself."""
        return [each for each in reachable([node], self._members) if not self._members(each)]

    def is_plain(self, node: Term) -> bool:
        """Whether it is a named class or a union of them. Of other expressions only a reasoner can tell."""
        return all(isinstance(each, NamedNode) for each in self.alternatives(node))

    def is_below(self, lower: Term, upper: Term) -> bool:
        uppers = self.alternatives(upper)
        return any(top in uppers for top in _TOPS) or all(
            any(self._ancestry.is_below(each, other) for other in uppers) for each in self.alternatives(lower)
        )

    def are_unrelated(self, left: Term, right: Term) -> bool:
        """Whether both are plain, and no class of one is above or below a class of the other."""
        if left == right or not (self.is_plain(left) and self.is_plain(right)):
            return False
        pairs = ((one, other) for one in self.alternatives(left) for other in self.alternatives(right))
        return not any(self.is_below(one, other) or self.is_below(other, one) for one, other in pairs)

    def named_above(self, nodes: Iterable[Term]) -> list[NamedNode]:
        """The named classes in these plain ones, and those above them."""
        starts = [each for node in nodes for each in self.alternatives(node)]
        above = reachable(starts, lambda each: self._parents.get(each, ()))
        return [each for each in above if isinstance(each, NamedNode)]

    def _members(self, node: Term) -> list[Term]:
        head = self._graph.value(node, OWL.unionOf) if isinstance(node, BlankNode) else None
        return self._graph.items(head) if head is not None else []

    @cached_property
    def _ancestry(self) -> Ancestry:
        return Ancestry(self._parents)

    @cached_property
    def _parents(self) -> dict[Term, list[Term]]:
        graph = self._graph
        parents: dict[Term, list[Term]] = defaultdict(list)
        for derived, base in _DERIVED_DATATYPES:
            parents[derived].append(base)
        for predicate in (RDFS.subClassOf, OWL.equivalentClass, OWL.onDatatype):
            for child, _, parent in graph.with_predicate(predicate):
                parents[child].append(parent)
                if predicate == OWL.equivalentClass:
                    parents[parent].append(child)
        for node, _, head in graph.with_predicate(OWL.intersectionOf):
            parents[node] += graph.items(head)
        for predicate in (OWL.unionOf, OWL.disjointUnionOf):
            for node, _, head in graph.with_predicate(predicate):
                for member in graph.items(head):
                    parents[member].append(node)
        return parents
