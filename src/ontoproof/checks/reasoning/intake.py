"""What a reasoner can be given of a graph, and what must be left out."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from ontoproof.checks.reasoning.datatypes import is_encodable
from ontoproof.checks.reasoning.encoding import encode_axiom
from ontoproof.checks.reasoning.facets import Unsupported
from ontoproof.checks.reasoning.relevance import ABOUT_NAMED_INDIVIDUALS
from ontoproof.checks.reasoning.subjects import Subject
from ontoproof.owl import vocabulary
from ontoproof.owl.entities import DATA, OBJECT
from ontoproof.owl.expressions import Axiom, Sort, signature, subexpressions
from ontoproof.owl.from_rdf import read_ontology
from ontoproof.owl.ontology import Facts, Ontology, fact_axiom
from ontoproof.owl.profile import profile_faults
from ontoproof.rdf.graph import Graph
from ontoproof.rdf.groups import doubtful_literals, having, terms_at
from ontoproof.rdf.names import Names
from ontoproof.rdf.terms import NamedNode, Term, Triple
from ontoproof.rdf.vocab import OWL, RDF, is_reserved


@dataclass(frozen=True)
class LeftOut:
    """An axiom that HermiT cannot take, with any others that it is refused only in company with."""

    axioms: tuple[Axiom, ...]
    reason: str


class Intake:
    def __init__(self, graph: Graph, names: Names, ontology: Ontology | None = None) -> None:
        """`ontology` is the graph as already read, or as much of it as bears on its consistency."""
        self.ontology = ontology = ontology or read_ontology(graph, names)
        self.faults = [*ontology.faults, *profile_faults(ontology, names)]
        self._left_out: list[LeftOut] = []
        outside_dl = {fault.axioms[0] for fault in self.faults if fault.axioms and not fault.harmless}
        schema = [axiom for axiom in ontology.axioms if axiom not in outside_dl]
        self.signature = dict.fromkeys(entity for axiom in schema for entity in signature(axiom.expression))
        declared = [term for term, sorts in ontology.entities.declarations.items() if Sort.CLASS in sorts]
        facts = ontology.facts
        if any(axiom.kind in ABOUT_NAMED_INDIVIDUALS for axiom in schema):
            facts = _with_bare_individuals(facts, graph)
        else:
            # A class that is tied to some individuals is below whatever they are all in.
            above = [(Sort.CLASS, term) for term in declared] if names_individuals(schema) else []
            facts = _constrained(facts, [*self.signature, *above])
        self.facts = self._encodable_facts(facts)
        self._schema = [axiom for axiom in schema if self._can_encode(axiom)]
        used = (term for sort, term in self.signature if sort == Sort.CLASS)
        candidates = dict.fromkeys((*declared, *used))
        self.classes = [
            term for term in candidates if isinstance(term, NamedNode) and term not in vocabulary.BUILT_IN_CLASSES
        ]

    @cached_property
    def subjects(self) -> list[Subject]:
        """All that might be empty: the classes, then the properties that some axiom mentions."""
        properties = ((sort, term) for sort, term in self.signature if sort in (OBJECT, DATA) and not is_reserved(term))
        classes = (Subject(Sort.CLASS, term) for term in self.classes)
        return [*classes, *(Subject(sort, term) for sort, term in properties if isinstance(term, NamedNode))]

    @property
    def axiom_count(self) -> int:
        return len(self._schema) + len(self.facts)

    def facts_with(self, terms: Collection[Term]) -> Facts:
        """Also those of these classes and properties, which are passed over while no axiom mentions them."""
        more, own = _constrained(self.ontology.facts, [(Sort.OTHER, term) for term in terms]), self.facts
        values = {
            link: having(triples, 2, _unencodable(triples), wanted=False)
            for link, triples in more.by_data_property.items()
            if link not in own.by_data_property
        }
        return Facts(
            more.by_class | own.by_class,
            more.by_object_property | own.by_object_property,
            {**values, **own.by_data_property},
        )

    def _encodable_facts(self, facts: Facts) -> Facts:
        by_data_property = dict(facts.by_data_property)
        for predicate, triples in facts.by_data_property.items():
            if unfit := _unencodable(triples):
                lost = {each for each in having(triples, 2, unfit) if not self._can_encode(fact_axiom(each))}
                by_data_property[predicate] = having(triples, 2, {each[2] for each in lost}, wanted=False)
        return replace(facts, by_data_property=by_data_property)

    def _can_encode(self, axiom: Axiom) -> bool:
        try:
            encode_axiom(axiom.expression)
        except Unsupported as error:
            self._left_out.append(LeftOut((axiom,), str(error)))
            return False
        return True

    def _leave_out(self, refused: Sequence[Axiom], reason: str) -> None:
        self._left_out.append(LeftOut(tuple(refused), reason))
        if refused[0] in self._schema:
            self._schema.remove(refused[0])
        else:
            self.facts = self.facts.without(refused[0].triples[0])


def _unencodable(triples: Collection[Triple]) -> set[Term]:
    return {value for value in doubtful_literals(triples) if not is_encodable(value)}


def names_individuals(axioms: Sequence[Axiom]) -> bool:
    parts = (part for axiom in axioms for part in subexpressions(axiom.expression))
    return any(part.kind in ("ObjectOneOf", "ObjectHasValue") for part in parts)


def _with_bare_individuals(facts: Facts, graph: Graph) -> Facts:
    """A rule may apply to an individual of which nothing is said but that it exists."""
    named = graph.instances(OWL.NamedIndividual)
    said = {term for group in (facts.groups if named else ()) for term in terms_at(group, 0)}
    bare = ((term, RDF.type, OWL.Thing) for term in named if term not in said)
    return replace(facts, by_class={**facts.by_class, OWL.Thing: [*facts.by_class.get(OWL.Thing, ()), *bare]})


def _constrained(facts: Facts, entities: Collection[tuple[Sort, Term]]) -> Facts:
    """A fact whose class or property no axiom mentions changes no verdict, unless keys or rules see its subject."""
    mentioned = {term for _, term in entities} | {OWL.Nothing, OWL.bottomObjectProperty, OWL.bottomDataProperty}
    return Facts(
        {term: group for term, group in facts.by_class.items() if term in mentioned},
        {term: group for term, group in facts.by_object_property.items() if term in mentioned},
        {term: group for term, group in facts.by_data_property.items() if term in mentioned},
    )
