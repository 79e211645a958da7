"""One object for each distinct term, and blank nodes that belong to one file."""

from collections.abc import Iterable, Iterator
from itertools import count

from ontoproof.rdf.terms import BlankNode, Literal, NamedNode, Term, Triple


class Interner(dict[Term, Term]):
    """Blank nodes are renamed in order of appearance, so that every run gives them the same names."""

    def __init__(self, file_number: int, *, as_table: bool = False) -> None:
        """With `as_table`, a reader may give its triples as a table instead."""
        super().__init__()
        self.as_table, self.blank_prefix, self._blank_nodes = as_table, f"f{file_number}n", count()

    def __missing__(self, term: Term) -> Term:
        if not isinstance(term, NamedNode | Literal | BlankNode):
            raise TypeError("not an RDF 1.1 term")
        kept = BlankNode(f"{self.blank_prefix}{next(self._blank_nodes)}") if isinstance(term, BlankNode) else term
        self[term] = kept
        return kept

    def triples(self, parsed: Iterable[Triple]) -> list[Triple]:
        return list(self.each(parsed))

    def each(self, parsed: Iterable[Triple]) -> Iterator[Triple]:
        self.clear()
        self._blank_nodes = count()
        return ((self[s], self[p], self[o]) for s, p, o in parsed)  # type: ignore[misc]
