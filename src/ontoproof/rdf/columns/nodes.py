"""A set of terms that is held as their numbers."""

from collections.abc import Iterable, Iterator, Set
from typing import Any, cast

from ontoproof.rdf.columns.arrays import Column, among, column, distinct, union, within, without
from ontoproof.rdf.columns.numbering import Numbering
from ontoproof.rdf.terms import Term


class Nodes(Set[Term]):
    def __init__(self, numbering: Numbering, numbers: Column) -> None:
        """`numbers` are distinct and in rising order."""
        self.numbering, self.numbers = numbering, numbers

    @classmethod
    def of(cls, numbering: Numbering, terms: Iterable[Term]) -> "Nodes":
        if isinstance(terms, Nodes) and terms.numbering is numbering:
            return terms
        return cls(numbering, distinct(numbering.numbers(terms)))

    @classmethod
    def _from_iterable(cls, terms: Iterable[Any]) -> set[Any]:
        return set(terms)

    def sifted(self, pattern: str, *, matching: bool = True) -> "Nodes":
        return Nodes(self.numbering, self.numbering.sifted(self.numbers, pattern, matching=matching))

    def __len__(self) -> int:
        return len(self.numbers)

    def __iter__(self) -> Iterator[Term]:
        return iter(self.numbering.terms(self.numbers))

    def __contains__(self, term: object) -> bool:
        number = self.numbering.find(cast("Term", term))
        return number is not None and bool(among(column([number]), self.numbers)[0])

    def __and__(self, other: Iterable[Any]) -> "Nodes":
        return Nodes(self.numbering, within(self.numbers, Nodes.of(self.numbering, other).numbers))

    def __sub__(self, other: Iterable[Any]) -> "Nodes":
        return Nodes(self.numbering, without(self.numbers, Nodes.of(self.numbering, other).numbers))

    def __or__(self, other: Iterable[Any]) -> "Nodes":
        return Nodes(self.numbering, union([self.numbers, Nodes.of(self.numbering, other).numbers]))
