"""What one file mentions, each thing once, so that no check has to walk the data again.

A `sieve` is a pattern for RE2 that the N-Triples form of every term of interest matches. The terms of a large file
that do not match it are never made. Any term may still be given, so a check judges each.
"""

import re
from collections import defaultdict
from collections.abc import Collection, Iterator, Set
from functools import cached_property

from ontoproof.rdf.groups import datatypes_in, having, is_table, mentioning, terms_at
from ontoproof.rdf.terms import Literal, NamedNode, Term, Triple
from ontoproof.syntax.editing import Editor
from ontoproof.syntax.source import Part, Source

PARTS: tuple[Part, ...] = ("subject", "predicate", "object")


class Inventory:
    def __init__(self, source: Source) -> None:
        self.source = source

    @cached_property
    def editor(self) -> Editor:
        return Editor(self.source)

    @cached_property
    def subjects(self) -> Collection[Term]:
        return terms_at(self.source.triples, 0)

    @cached_property
    def objects(self) -> Collection[Term]:
        return terms_at(self.source.triples, 2)

    @cached_property
    def datatypes(self) -> Collection[NamedNode]:
        return datatypes_in(self.source.triples)

    def literals(self, sieve: str) -> Iterator[Literal]:
        return (term for term in self._terms(sieve) if type(term) is Literal)

    def iris(self, sieve: str) -> Collection[str]:
        """In any position, datatypes included."""
        terms = (*self._terms(sieve), *self.source.graph.predicates, *self.datatypes)
        return {term.value: None for term in terms if type(term) is NamedNode}

    def subjects_within(self, namespace: str) -> Iterator[Term]:
        triples = self.source.triples
        nodes = triples.at_end(0).sifted(f"^<{re.escape(namespace)}") if is_table(triples) else self.subjects
        return (node for node in nodes if node.value.startswith(namespace))

    def _terms(self, sieve: str) -> Collection[Term]:
        triples = self.source.triples
        return triples.nodes.sifted(sieve) if is_table(triples) else (*self.subjects, *self.objects)

    def mentions(self, iris: Collection[str]) -> dict[str, list[tuple[Triple, Part]]]:
        """Each use of these IRIs, in document order. It walks the whole file, so it is for reporting only."""
        wanted: dict[Term, str] = {NamedNode(iri): iri for iri in iris}
        found: dict[str, list[tuple[Triple, Part]]] = defaultdict(list)
        for triple in mentioning(self.source.triples, wanted.keys()):
            for term, part in zip(triple, PARTS, strict=True):
                if iri := wanted.get(term.datatype if type(term) is Literal else term):
                    found[iri].append((triple, part))
        return found

    def stating(self, values: Set[Term]) -> list[Triple]:
        """The triples that have one of these objects. It walks the whole file, so it is for reporting only."""
        return list(dict.fromkeys(having(self.source.triples, 2, values)))
