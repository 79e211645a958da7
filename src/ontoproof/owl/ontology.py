"""An ontology as the reasoner takes it: axioms, plain facts, and whatever could be neither."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from typing import TypeVar

from ontoproof.owl.entities import Entities
from ontoproof.owl.expressions import Axiom, make
from ontoproof.rdf.terms import Literal, NamedNode, Term, Triple
from ontoproof.rdf.vocab import RDF

Key = TypeVar("Key")


@dataclass(frozen=True)
class Fault:
    """A departure from OWL 2 DL. A harmless one changes no verdict; any other keeps something from the reasoner."""

    message: str
    subject: Term | None
    # The offending triple, then the others involved.
    triples: tuple[Triple, ...]
    harmless: bool = False
    help: str | None = None
    # The axioms involved, where the fault lies in their combination.
    axioms: tuple[Axiom, ...] = ()


@dataclass
class Facts:
    """Assertions that are a single triple. There may be millions, so they stay triples."""

    by_class: dict[Term, Collection[Triple]] = field(default_factory=dict)
    by_object_property: dict[NamedNode, Collection[Triple]] = field(default_factory=dict)
    by_data_property: dict[NamedNode, Collection[Triple]] = field(default_factory=dict)

    def _groups(self) -> list[Collection[Triple]]:
        return [*self.by_class.values(), *self.by_object_property.values(), *self.by_data_property.values()]

    def without(self, gone: Triple) -> "Facts":
        def kept(groups: dict[Key, Collection[Triple]]) -> dict[Key, Collection[Triple]]:
            return {key: [triple for triple in group if triple != gone] for key, group in groups.items()}

        return Facts(kept(self.by_class), kept(self.by_object_property), kept(self.by_data_property))

    def __len__(self) -> int:
        return sum(map(len, self._groups()))

    def __iter__(self) -> Iterator[Triple]:
        return (triple for group in self._groups() for triple in group)


def fact_axiom(triple: Triple) -> Axiom:
    subject, predicate, value = triple
    if predicate == RDF.type:
        return Axiom(make("ClassAssertion", value, subject), (triple,))
    family = "Data" if isinstance(value, Literal) else "Object"
    return Axiom(make(f"{family}PropertyAssertion", predicate, subject, value), (triple,))


@dataclass
class Ontology:
    entities: Entities
    axioms: list[Axiom] = field(default_factory=list)
    facts: Facts = field(default_factory=Facts)
    faults: list[Fault] = field(default_factory=list)
