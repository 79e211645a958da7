"""Digests of what a graph says to a reasoner, which stay the same when only its wording changes."""

from functools import cached_property

from ontoproof.base.reach import reachable
from ontoproof.owl.entities import ANNOTATION, DATA, Entities
from ontoproof.rdf.columns.digests import SUBJECTS
from ontoproof.rdf.graph import Graph
from ontoproof.rdf.groups import having, with_form
from ontoproof.rdf.terms import BlankNode, Literal, NamedNode, Term
from ontoproof.rdf.vocab import OWL, RDF, RDFS, SWRL, is_reserved

WORDING = (RDFS.label, RDFS.comment, RDFS.seeAlso, RDFS.isDefinedBy, OWL.versionInfo)
# Through these, an axiom can look at a property's values.
_MENTIONS = (OWL.onProperty, OWL.assertionProperty, OWL.propertyDisjointWith, RDF.first, SWRL.propertyPredicate)


class RelevantStatements:
    def __init__(self, graph: Graph) -> None:
        self._graph, self._entities = graph, Entities(graph)

    def for_verdicts(self, part: Graph) -> list[str]:
        """Of some of the graph's triples. While they stand, so do the reasoner's verdicts and what it leaves out."""
        return sorted(f"{link} {self._digest(part, link)}" for link in part.predicates)

    def beside_any_axioms(self, part: Graph) -> list[str]:
        """The same where further axioms may make any annotation property of the user's a logical one."""
        return sorted(
            f"{link} {self._digest(part, link) if link in WORDING else part.digest(link)}" for link in part.predicates
        )

    def for_inferences(self) -> list[str]:
        """While they stand, so does all that follows from a consistent graph, but for the values of `passive` ones."""
        graph = self._graph
        digests = (
            graph.digest(link, SUBJECTS) if link in self.passive else self._digest(graph, link)
            for link in graph.predicates
        )
        return sorted(f"{link} {digest}" for link, digest in zip(graph.predicates, digests, strict=True) if digest)

    def _digest(self, part: Graph, link: NamedNode) -> str:
        if link not in self._annotations:
            return part.digest(link)
        # Where an undeclared one is used decides whether it should be declared.
        return "" if ANNOTATION in self._entities.declared(link) else part.digest(link, SUBJECTS)

    @cached_property
    def _annotations(self) -> set[NamedNode]:
        graph = self._graph
        # Whatever is said of a facet's node is taken for a facet.
        facets = {node for head in graph.distinct_objects(OWL.withRestrictions) for node in graph.items(head)}
        # Any mention of a rule's argument tells that it is an individual.
        return {
            link
            for link in (() if SWRL.argument1 in graph.predicates else graph.predicates)
            if (link in WORDING or not (is_reserved(link) or link in SWRL)) and not self._entities.property_sorts(link)
            if not graph.incoming(OWL.annotatedProperty, link)
            if not (facets and having(graph.with_predicate(link), 0, facets))
            if not with_form(graph.with_predicate(link), 2, lambda value: type(value) is BlankNode)
        }

    @cached_property
    def passive(self) -> dict[NamedNode, list[NamedNode]]:
        """The data properties from whose values nothing follows, each with all that may pass it their values."""
        graph = self._graph
        stated = (link for link in graph.predicates if self._entities.property_sorts(link) == {DATA})
        families = {link: list(reachable([link], self._relatives)) for link in stated}
        return {link: family for link, family in families.items() if all(map(self._is_passive, family))}

    def _relatives(self, link: NamedNode) -> list[NamedNode]:
        graph, relations = self._graph, (RDFS.subPropertyOf, OWL.equivalentProperty)
        found: list[Term] = [each for p in relations for each in (*graph.objects(link, p), *graph.subjects(p, link))]
        return [each for each in found if isinstance(each, NamedNode)]

    def _is_passive(self, link: NamedNode) -> bool:
        graph = self._graph
        return not (
            any(graph.incoming(mention, link) for mention in (*_MENTIONS, OWL.annotatedProperty))
            or graph.outgoing(link, OWL.propertyDisjointWith)
            or (link, RDF.type, OWL.FunctionalProperty) in graph
            or with_form(graph.with_predicate(link), 2, lambda value: type(value) is not Literal)
        )
