"""Which properties start from, and lead to, each class."""

from collections import defaultdict

from ontoproof.operations.site.content import Content
from ontoproof.rdf.terms import NamedNode, Term
from ontoproof.rdf.vocab import OWL, RDFS


class Applicability:
    def __init__(self, content: Content) -> None:
        self._content = content
        properties = content.taxonomy.properties.parents
        self.domains = {term: self._classes(term, RDFS.domain, RDFS.range) for term in properties}
        self.ranges = {term: self._classes(term, RDFS.range, RDFS.domain) for term in properties}
        self.starting_from, self.leading_to = _inverted(self.domains), _inverted(self.ranges)

    def _classes(self, term: NamedNode, end: NamedNode, other_end: NamedNode) -> list[NamedNode]:
        """The classes named at one end, alone or in a union. Failing that, its inverse's or its nearest ancestor's."""
        graph = self._content.ontology

        def stated(each: NamedNode) -> list[Term]:
            inverses = [*graph.objects(each, OWL.inverseOf), *graph.subjects(OWL.inverseOf, each)]
            return graph.objects(each, end) or [kind for other in inverses for kind in graph.objects(other, other_end)]

        found = stated(term) or next(filter(None, map(stated, self._content.taxonomy.properties.ancestors(term))), [])
        members = [
            member for node in found for head in graph.objects(node, OWL.unionOf) for member in graph.items(head)
        ]
        return [each for each in dict.fromkeys((*found, *members)) if isinstance(each, NamedNode)]


def _inverted(classes: dict[NamedNode, list[NamedNode]]) -> dict[NamedNode, list[NamedNode]]:
    properties = defaultdict(list)
    for term, kinds in classes.items():
        for kind in kinds:
            properties[kind].append(term)
    return dict(properties)
