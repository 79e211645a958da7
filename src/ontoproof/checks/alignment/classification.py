"""The inferred hierarchy of classes and properties under a few axioms."""

from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from ontoproof.base.reach import reachable
from ontoproof.checks.alignment.entailment import MARK, stated_ancestors, stated_parents
from ontoproof.checks.reasoning.hermit.client import HermiT
from ontoproof.checks.reasoning.reasoner import Reasoner
from ontoproof.owl.entities import DATA, OBJECT
from ontoproof.owl.expressions import Argument, Axiom, Sort, signature
from ontoproof.owl.locality import NAMED_SORTS
from ontoproof.rdf.graph import Graph
from ontoproof.rdf.names import Names
from ontoproof.rdf.terms import BlankNode, NamedNode, Triple
from ontoproof.rdf.vocab import OWL, RDF, RDFS, is_reserved

_DECLARED_AS = {
    Sort.CLASS: OWL.Class,
    OBJECT: OWL.ObjectProperty,
    DATA: OWL.DatatypeProperty,
    Sort.DATATYPE: RDFS.Datatype,
}


class Entity(NamedTuple):
    sort: Sort
    term: NamedNode


def entities_of(axioms: Sequence[Axiom]) -> list[Entity]:
    found = (pair for axiom in axioms for pair in signature(axiom.expression))
    named = (Entity(sort, term) for sort, term in found if sort in NAMED_SORTS and isinstance(term, NamedNode))
    return [entity for entity in dict.fromkeys(named) if not is_reserved(entity.term)]


class Classification:
    """HermiT classifies only classes, so each property gets a class that stands for it."""

    def __init__(self, axioms: Sequence[Axiom], entities: Collection[Entity], names: Names, hermit: HermiT) -> None:
        self._axioms = axioms
        self._class_of = {
            entity: entity.term if entity.sort == Sort.CLASS else NamedNode(f"urn:ontoproof:probe:{number}")
            for number, entity in enumerate(entities)
        }
        self.reasoner = Reasoner(Graph(self._triples()), names, hermit)

    def ancestors(self, deadline: float) -> dict[Entity, set[Entity]]:
        """What each entity is below, itself included. One that is unsatisfiable has no entry."""
        if not self.reasoner.is_consistent(deadline):
            return {}
        hierarchy, stated = self.reasoner.hierarchy(deadline), stated_parents(self._axioms)
        entity_of = {term: entity for entity, term in self._class_of.items()}
        data: dict[Argument, Entity] = {entity.term: entity for entity in self._class_of if entity.sort == DATA}

        def above(entity: Entity) -> set[Entity]:
            if entity.sort == DATA:
                return {data[term] for term in stated_ancestors(entity.term, stated) if term in data}
            found = reachable([self._class_of[entity]], lambda term: hierarchy.get(term, ()))
            return {entity_of[term] for term in found if term in entity_of and entity_of[term].sort == entity.sort}

        return {entity: above(entity) for entity, term in self._class_of.items() if term in hierarchy}

    def _triples(self) -> Iterator[Triple]:
        for axiom in self._axioms:
            yield from axiom.triples
            # In the whole graph an undeclared term may have got its sort from statements that are not among these.
            for sort, term in signature(axiom.expression):
                if sort in _DECLARED_AS and isinstance(term, NamedNode) and not is_reserved(term):
                    yield term, RDF.type, _DECLARED_AS[sort]
        for number, ((sort, term), stand_in) in enumerate(self._class_of.items()):
            yield term, RDF.type, _DECLARED_AS[sort]
            if sort != Sort.CLASS:
                restriction = BlankNode(f"probe{number}")
                yield stand_in, OWL.equivalentClass if sort == OBJECT else RDFS.subClassOf, restriction
                yield restriction, RDF.type, OWL.Restriction
                yield restriction, OWL.onProperty, term
                yield restriction, OWL.someValuesFrom, MARK if sort == OBJECT else RDFS.Literal
