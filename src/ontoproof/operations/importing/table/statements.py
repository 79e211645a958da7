"""What the tables say, kept on disk with the cell of each statement, and written out in order."""

import json
import pickle
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import groupby
from operator import itemgetter
from typing import Any

from ontoproof.base import scratch
from ontoproof.operations.importing.table.node_keys import key_of, node_of
from ontoproof.operations.importing.table.sheets import Sheet
from ontoproof.rdf.blank_nodes import BlankNodes
from ontoproof.rdf.prefixes import Prefixes
from ontoproof.rdf.tag_case import Typed
from ontoproof.rdf.terms import BlankNode, Literal, NamedNode, Term, Triple
from ontoproof.rdf.turtle_writer import write_large_turtle
from ontoproof.rdf.vocab import OWL, RDF

# A line of N-Triples, with its row, and its column or 0.
Stated = tuple[str, int, int]


class Statements:
    def __init__(self, database: scratch.Database) -> None:
        self._database = database
        # A value is spelt as in N-Triples.
        self._table = database.new_table("(subject, link, value, sheet, row, column, tag)")
        self._waiting: list[tuple[str, int, str, int, int, int, str]] = []
        self._sheets: dict[Sheet, int] = {}
        self._links: dict[NamedNode, int] = {}
        # The ways in which each language tag was typed.
        self._tags: dict[str, dict[str, None]] = {}
        # Subjects whose place in the file, or whose layout, depends on other subjects.
        self._tangled: set[str] = set()
        self._added = self._count = 0

    def __len__(self) -> int:
        """With repeats."""
        return self._added

    @property
    def links(self) -> Iterable[NamedNode]:
        return self._links

    def add(self, triple: Triple, sheet: Sheet, row: int, column: int | None, tag: str) -> None:
        """`tag` is the language of the cell, as it was typed."""
        node, link, value = triple
        subject, spelt, typed = key_of(node), str(value), ""
        if type(value) is Literal:
            if tag and value.language == tag.lower():
                self._tags.setdefault(tag.lower(), {})[typed := tag] = None
        elif type(value) is BlankNode:
            self._tangled |= {subject, spelt}
        elif value == OWL.Ontology and link == RDF.type:
            self._tangled.add(subject)
        numbers = self._links.setdefault(link, len(self._links)), self._sheets.setdefault(sheet, len(self._sheets))
        self._waiting.append((subject, numbers[0], spelt, numbers[1], row, column or 0, typed))
        self._added += 1
        if len(self._waiting) >= scratch.BATCH:
            self._flush()

    def by_sheet(self) -> Iterator[tuple[Sheet, Iterator[Stated]]]:
        """In the order in which they were made, repeats included."""
        sheets, links = list(self._sheets), list(map(str, self._links))
        order = "sheet, rowid" if sheets[1:] else "rowid"
        for sheet, rows in groupby(self._select("sheet, subject, link, value, row, column", order), itemgetter(0)):
            yield sheets[sheet], ((f"{_spelt(s)} {links[p]} {o} .\n", row, at) for _, s, p, o, row, at in rows)

    def typed_tags(self) -> Iterator[Typed]:
        """Only a literal that some cell tags in another way than the first has to be remembered."""
        usual = [next(iter(spellings)) for spellings in self._tags.values()]
        yield from ((tag, None, None) for tag in usual)
        if any(len(spellings) > 1 for spellings in self._tags.values()):
            links = list(self._links)
            odd = f"SELECT value FROM {self._table} WHERE tag NOT IN ('', {', '.join('?' * len(usual))})"
            typed = self._select("subject, link, value, tag", "rowid", f"tag != '' AND value IN ({odd})", *usual)
            yield from ((tag, _literal(value), (node_of(subject), links[link])) for subject, link, value, tag in typed)

    def as_turtle(self, prefixes: Prefixes) -> tuple[Iterator[bytes], int]:
        """The document in pieces, and the number of its triples."""
        links = list(self._links)
        rows = self._select("subject, link, value", "sheet, rowid") if self._tangled else ()
        held = dict.fromkeys((node_of(s), links[p], _term(o)) for s, p, o in rows if s in self._tangled)
        self._count = len(held)
        return write_large_turtle(held, self._descriptions(), prefixes), self._count

    def _descriptions(self) -> Iterator[list[Triple]]:
        """Of the subjects that stand alone: named ones by IRI, and then blank ones by what they say."""
        links, names = list(self._links), list(map(str, self._links))
        blank = self._database.new_table("(key, triples)")
        for subject, rows in groupby(self._select("subject, link, value", "subject"), itemgetter(0)):
            if subject in self._tangled:
                continue
            node, pairs = node_of(subject), sorted({(names[link], value, link) for _, link, value in rows})
            triples: list[Triple] = [(node, links[link], _term(value)) for _, value, link in pairs]
            self._count += len(triples)
            if isinstance(node, NamedNode):
                yield triples
            else:
                self._database.insert(blank, [(BlankNodes(triples).key(node), pickle.dumps(triples))])
        for (pickled,) in self._database.stream(f"SELECT triples FROM {blank} ORDER BY key"):
            yield pickle.loads(pickled)

    def _select(self, columns: str, order: str, where: str = "1", *arguments: str) -> Iterator[Any]:
        self._flush()
        return self._database.stream(f"SELECT {columns} FROM {self._table} WHERE {where} ORDER BY {order}", *arguments)

    def _flush(self) -> None:
        self._database.insert(self._table, self._waiting)
        self._waiting.clear()


def _spelt(key: str) -> str:
    return key if key.startswith("_:") else f"<{key}>"


@lru_cache(maxsize=512)
def _term(spelt: str) -> Term:
    return _literal(spelt) if spelt[0] == '"' else node_of(spelt.strip("<>"))


def _literal(spelt: str) -> Literal:
    text, _, rest = spelt[1:].rpartition('"')
    if "\\" in text:
        # The escapes of canonical N-Triples are all JSON's too.
        text = json.loads(f'"{text}"', strict=False)
    if rest.startswith("@"):
        return Literal(text, language=rest[1:])
    return Literal(text, datatype=NamedNode(rest[3:-1])) if rest else Literal(text)
