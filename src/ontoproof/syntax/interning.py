"""One object for each distinct term, and blank nodes that belong to one file."""

from collections.abc import Iterable, Iterator

from ontoproof.rdf.terms import BlankNode, Literal, NamedNode, Term, Triple


class Interner(dict[Term, Term]):
    """Blank nodes are renamed in order of appearance, so that every run gives them the same names."""

    def __init__(self, file_number: int) -> None:
        super().__init__()
        self._file_number = file_number

    def __missing__(self, term: Term) -> Term:
        if not isinstance(term, NamedNode | Literal | BlankNode):
            raise TypeError("not an RDF 1.1 term")
        kept = self[term] = BlankNode(f"f{self._file_number}n{len(self)}") if isinstance(term, BlankNode) else term
        return kept

    def triples(self, parsed: Iterable[Triple]) -> list[Triple]:
        return list(self.each(parsed))

    def each(self, parsed: Iterable[Triple]) -> Iterator[Triple]:
        self.clear()
        return ((self[s], self[p], self[o]) for s, p, o in parsed)  # type: ignore[misc]
