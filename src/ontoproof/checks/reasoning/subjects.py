"""What may turn out to be empty: a class, a property, or the part of one class that lies outside another."""

from typing import NamedTuple

from ontoproof.checks.reasoning.parts import invented
from ontoproof.checks.reasoning.searching import Goal
from ontoproof.owl.entities import OBJECT
from ontoproof.owl.expressions import Axiom, Sort, make
from ontoproof.rdf.terms import NamedNode
from ontoproof.rdf.vocab import OWL, RDFS


class Subject(NamedTuple):
    sort: Sort
    term: NamedNode
    outside: NamedNode | None = None

    @property
    def goal(self) -> Goal:
        inside = self.term if self.sort == Sort.CLASS else invented("relates", self.sort.value, self.term.value)
        return Goal(inside.value, self.outside.value if self.outside else None)

    @property
    def axioms(self) -> list[Axiom]:
        """A property is tested through a new class of things that it relates."""
        if self.sort == Sort.CLASS:
            return []
        family, anything = ("Object", OWL.Thing) if self.sort == OBJECT else ("Data", RDFS.Literal)
        relating = make(f"{family}SomeValuesFrom", self.term, anything)
        return [Axiom(make("SubClassOf", NamedNode(self.goal.inside), relating), ())]
