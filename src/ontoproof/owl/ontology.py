"""An ontology as the reasoner takes it: axioms, plain facts, and whatever could be neither."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, TypeVar

from ontoproof.owl.entities import Entities
from ontoproof.owl.expressions import Axiom, make
from ontoproof.rdf.terms import Literal, NamedNode, Term, Triple
from ontoproof.rdf.vocab import RDF

if TYPE_CHECKING:
    from ontoproof.rdf.columns.arrays import Column
    from ontoproof.rdf.columns.numbering import Numbering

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
    """Assertions that are a single triple. There may be millions, so they stay triples, or tables."""

    by_class: dict[Term, Collection[Triple]] = field(default_factory=dict)
    by_object_property: dict[NamedNode, Collection[Triple]] = field(default_factory=dict)
    by_data_property: dict[NamedNode, Collection[Triple]] = field(default_factory=dict)

    @property
    def groups(self) -> list[Collection[Triple]]:
        return [*self.by_class.values(), *self.by_object_property.values(), *self.by_data_property.values()]

    def without(self, gone: Triple) -> "Facts":
        def kept(groups: dict[Key, Collection[Triple]]) -> dict[Key, Collection[Triple]]:
            return {
                key: [each for each in group if each != gone] if gone in group else group
                for key, group in groups.items()
            }

        return Facts(kept(self.by_class), kept(self.by_object_property), kept(self.by_data_property))

    def individuals(self, numbering: "Numbering") -> "Column":
        """The set of all that the facts are about."""
        from ontoproof.rdf.columns.arrays import chained, distinct
        from ontoproof.rdf.columns.table import Table

        values = (Table.of(numbering, group).objects for group in self.by_object_property.values())
        return distinct(chained((*(Table.of(numbering, group).subjects for group in self.groups), *values)))

    def __len__(self) -> int:
        return sum(map(len, self.groups))

    def __iter__(self) -> Iterator[Triple]:
        return (triple for group in self.groups for triple in group)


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
