"""What kind of thing each IRI is: as declared or, failing that, as the axioms and the data use it."""

from collections import defaultdict
from collections.abc import Iterator

from ontoproof.owl import vocabulary
from ontoproof.owl.expressions import Sort
from ontoproof.rdf.graph import Graph
from ontoproof.rdf.groups import with_form
from ontoproof.rdf.terms import BlankNode, Literal, NamedNode, Term, Triple
from ontoproof.rdf.vocab import OWL, RDF, RDFS, SWRL

OBJECT, DATA, ANNOTATION = Sort.OBJECT_PROPERTY, Sort.DATA_PROPERTY, Sort.ANNOTATION_PROPERTY

_DECLARED_BY = {
    OWL.Class: Sort.CLASS,
    RDFS.Class: Sort.CLASS,
    OWL.DeprecatedClass: Sort.CLASS,
    RDFS.Datatype: Sort.DATATYPE,
    OWL.DataRange: Sort.DATATYPE,
    OWL.ObjectProperty: OBJECT,
    OWL.DatatypeProperty: DATA,
    OWL.AnnotationProperty: ANNOTATION,
    OWL.OntologyProperty: ANNOTATION,
}
_BUILT_IN = {
    **dict.fromkeys(vocabulary.BUILT_IN_CLASSES, Sort.CLASS),
    **dict.fromkeys(vocabulary.BUILT_IN_OBJECT_PROPERTIES, OBJECT),
    **dict.fromkeys(vocabulary.BUILT_IN_DATA_PROPERTIES, DATA),
    **dict.fromkeys(vocabulary.BUILT_IN_ANNOTATIONS, ANNOTATION),
}
PROPERTY_RELATIONS = (RDFS.subPropertyOf, OWL.equivalentProperty, OWL.propertyDisjointWith)


class Entities:
    def __init__(self, graph: Graph) -> None:
        self._graph = graph
        # For each declared IRI, the triple that declares each of its sorts.
        self.declarations: dict[Term, dict[Sort, Triple]] = {}
        for kind, sort in _DECLARED_BY.items():
            for triple in graph.incoming(RDF.type, kind):
                if isinstance(triple[0], NamedNode):
                    self.declarations.setdefault(triple[0], {}).setdefault(sort, triple)
        self._guessed = self._guess_properties()

    def declared(self, term: Term) -> set[Sort]:
        if term in _BUILT_IN:
            return {_BUILT_IN[term]}  # type: ignore[index]
        if vocabulary.is_built_in_datatype(term):
            return {Sort.DATATYPE}
        return set(self.declarations.get(term, ()))

    def property_sorts(self, term: Term) -> set[Sort]:
        """Object, data or both; empty for a property that takes no part in reasoning."""
        if isinstance(term, BlankNode):
            return {OBJECT}
        return (self.declared(term) & {OBJECT, DATA}) or self._guessed.get(term, set())

    def is_guessed(self, term: Term) -> bool:
        return term in self._guessed

    def is_data_range(self, node: Term) -> bool:
        graph = self._graph
        seen = set()
        while isinstance(node, BlankNode) and node not in seen:
            seen.add(node)
            if graph.outgoing(node, OWL.onDatatype) or graph.outgoing(node, OWL.datatypeComplementOf):
                return True
            lists = (graph.value(node, predicate) for predicate in vocabulary.LIST_CONSTRUCTORS.values())
            first = graph.value(next((head for head in lists if head is not None), RDF.nil), RDF.first)
            if first is None or (node, RDF.type, RDFS.Datatype) in graph:
                return (node, RDF.type, RDFS.Datatype) in graph or (node, RDF.type, OWL.DataRange) in graph
            node = first
        return isinstance(node, Literal) or Sort.DATATYPE in self.declared(node)

    def _guess_properties(self) -> dict[Term, set[Sort]]:
        """The sorts of the properties that axioms mention and nothing declares, as in any RDFS vocabulary."""
        guessed: dict[Term, set[Sort]] = {}
        for term, sort in self._evidence():
            if isinstance(term, NamedNode) and not self.declared(term) & {OBJECT, DATA, ANNOTATION}:
                sorts = guessed.setdefault(term, set())
                if sort and not sorts:
                    sorts.add(sort)
        neighbours: dict[Term, list[Term]] = defaultdict(list)
        for predicate in PROPERTY_RELATIONS:
            for left, _, right in self._graph.with_predicate(predicate):
                neighbours[left].append(right)
                neighbours[right].append(left)
        known = [term for term in neighbours if self.declared(term) & {OBJECT, DATA} or guessed.get(term)]
        for term in known:
            for neighbour in neighbours[term]:
                if neighbour in guessed and not guessed[neighbour]:
                    guessed[neighbour] = set(guessed.get(term) or self.declared(term) & {OBJECT, DATA})
                    known.append(neighbour)
        for term in [term for term in guessed if not guessed[term]]:
            if not guessed[term]:
                self._guess_from_use(term, neighbours, guessed)
        return guessed

    def _guess_from_use(self, term: Term, neighbours: dict[Term, list[Term]], guessed: dict[Term, set[Sort]]) -> None:
        """A family of related properties takes the sorts of its values, which may be both."""
        family, sorts = [term], set()
        guessed[term] = {OBJECT}
        for member in family:
            assert isinstance(member, NamedNode)
            triples = self._graph.with_predicate(member)
            literals = len(with_form(triples, 2, lambda value: type(value) is Literal))
            sorts |= {sort for sort, count in ((DATA, literals), (OBJECT, len(triples) - literals)) if count}
            for neighbour in neighbours.get(member, ()):
                if neighbour in guessed and not guessed[neighbour]:
                    guessed[neighbour] = {OBJECT}
                    family.append(neighbour)
        guessed.update(dict.fromkeys(family, sorts or {OBJECT}))

    def _evidence(self) -> Iterator[tuple[Term, Sort | None]]:
        """Each mention of a property in an axiom, with the sort that the mention implies."""
        graph = self._graph
        term: Term

        def implied_by(filler: Term) -> Sort | None:
            return None if filler == RDFS.Resource else DATA if self.is_data_range(filler) else OBJECT

        for term, _, filler in graph.with_predicate(RDFS.range):
            yield term, implied_by(filler)
        for kind, name in vocabulary.CHARACTERISTIC_TYPES.items():
            yield from ((term, None if name == "Functional" else OBJECT) for term in graph.instances(kind))
        for left, _, right in graph.with_predicate(OWL.inverseOf):
            yield from ((left, OBJECT), (right, OBJECT))
        for term, _, links in graph.with_predicate(OWL.propertyChainAxiom):
            yield from ((link, OBJECT) for link in (term, *graph.items(links)))
        for node, _, term in graph.with_predicate(OWL.onProperty):
            yield term, OBJECT if graph.outgoing(node, OWL.hasSelf) else None
            for predicate in (*vocabulary.VALUE_RESTRICTIONS.values(), OWL.onClass, OWL.onDataRange):
                yield from ((term, implied_by(filler)) for filler in graph.objects(node, predicate))
        for node, _, term in graph.with_predicate(OWL.assertionProperty):
            yield term, DATA if graph.outgoing(node, OWL.targetValue) else OBJECT
        for node, _, term in graph.with_predicate(SWRL.propertyPredicate):
            yield term, DATA if (node, RDF.type, SWRL.DatavaluedPropertyAtom) in graph else OBJECT
        yield from ((term, None) for term, _, _ in graph.with_predicate(RDFS.domain))
        for predicate in PROPERTY_RELATIONS:
            yield from ((term, None) for left, _, right in graph.with_predicate(predicate) for term in (left, right))
        groups = [graph.value(node, OWL.members) for node in graph.instances(OWL.AllDisjointProperties)]
        for head in (*groups, *(head for _, _, head in graph.with_predicate(OWL.hasKey))):
            yield from ((term, None) for term in (graph.items(head) if head is not None else ()))
