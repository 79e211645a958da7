"""Turtle from a graph: sorted, one statement a line, literals as typed."""

import heapq
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import chain

from ontoproof.base.scratch import Spill
from ontoproof.rdf.blank_nodes import BlankNodes, in_stable_order
from ontoproof.rdf.graph import Graph
from ontoproof.rdf.prefixes import Prefixes
from ontoproof.rdf.terms import BlankNode, Literal, NamedNode, Term, Triple
from ontoproof.rdf.vocab import OWL, RDF, XSD

INDENT = "    "
_DEEPEST_INLINE = 40
_LAST_SECTION = "Other statements"
_BARE = {
    XSD.integer: re.compile(r"[+-]?[0-9]+"),
    XSD.decimal: re.compile(r"[+-]?[0-9]*\.[0-9]+"),
    XSD.boolean: re.compile("true|false"),
}
_ESCAPED = re.compile('[\\\\"\x00-\x1f\x7f\x85\u2028\u2029]')
_ESCAPES = {"\\": "\\\\", '"': '\\"', "\n": "\\n", "\r": "\\r", "\t": "\\t"}


def write_turtle(
    triples: Iterable[Triple], prefixes: Prefixes, sections: Mapping[str, Iterable[Term]] | None = None
) -> str:
    """Only the prefixes that are used are declared. `sections` lists subjects under their headings."""
    writer = _Writer(in_stable_order(dict.fromkeys(triples)), prefixes)
    blocks = list(writer.in_sections(sections) if sections else writer.among(()))
    return "\n".join([*writer.declarations(), *blocks])


def write_large_turtle(
    held: Iterable[Triple], others: Iterable[Sequence[Triple]], prefixes: Prefixes
) -> Iterator[bytes]:
    """The same text in pieces, with only `held` in memory. All is read before this returns.

    `held` has all about any subject that is an ontology, has a blank value or is one. Each of `others` has the sorted,
    distinct statements of another subject. Named ones come first, by IRI, and then blank ones by `BlankNodes.key`.
    """
    writer = _Writer(in_stable_order(dict.fromkeys(held)), prefixes)
    blocks = Spill(writer.among(others))
    pieces = enumerate(chain(writer.declarations(), blocks))
    return ((f"\n{piece}" if number else piece).encode() for number, piece in pieces)


def quoted(text: str) -> str:
    return '"' + _ESCAPED.sub(lambda match: _ESCAPES.get(match[0]) or f"\\u{ord(match[0]):04X}", text) + '"'


class _Writer:
    def __init__(self, triples: list[Triple], prefixes: Prefixes) -> None:
        self._prefixes, self._used_prefixes = prefixes, set[str]()
        self._graph, self._blank = Graph(triples), BlankNodes(triples)
        self._statements: dict[Term, list[Triple]] = {}
        for triple in triples:
            self._statements.setdefault(triple[0], []).append(triple)
        self._labels: dict[Term, str] = {}
        self._pending: list[Term] = []
        self._iri = lru_cache(maxsize=512)(self._spell_iri)

    def declarations(self) -> list[str]:
        """For the blocks that have been made."""
        namespaces = self._prefixes.namespaces
        declared = "".join(f"@prefix {name}: <{namespaces[name]}> .\n" for name in sorted(self._used_prefixes))
        return [declared] if declared else []

    def in_sections(self, sections: Mapping[str, Iterable[Term]]) -> Iterator[str]:
        return chain(self._sections(self._subjects(), sections), self._labelled())

    def among(self, others: Iterable[Sequence[Triple]]) -> Iterator[str]:
        own = (self._statements[each] for each in self._subjects())
        yield from map(self._block, heapq.merge(own, others, key=self._rank))
        yield from self._labelled()

    def _subjects(self) -> list[Term]:
        """Those that no other statement has inside it."""
        tops = (each for each in self._statements if isinstance(each, NamedNode) or not self._blank.references[each])
        return sorted(tops, key=lambda each: self._rank(self._statements[each]))

    def _rank(self, statements: Sequence[Triple]) -> tuple[int, str]:
        subject = statements[0][0]
        if isinstance(subject, NamedNode):
            return (subject, RDF.type, OWL.Ontology) not in self._graph, subject.value
        is_held = statements is self._statements.get(subject)
        return 2, (self._blank if is_held else BlankNodes(statements)).key(subject)

    def _labelled(self) -> Iterator[str]:
        for node in self._blank.cyclic:
            if self._blank.references[node]:
                self._label(node)
        yield from (self._block(self._statements[node]) for node in self._pending if node in self._statements)

    def _sections(self, subjects: list[Term], sections: Mapping[str, Iterable[Term]]) -> Iterator[str]:
        headings = {each: title for title in reversed(list(sections)) for each in sections[title]}
        grouped: dict[str, list[Term]] = {title: [] for title in ("", *sections, _LAST_SECTION)}
        for subject in subjects:
            is_leading = (subject, RDF.type, OWL.Ontology) in self._graph
            # The sections know blank nodes by other names.
            title = headings.get(subject, _LAST_SECTION) if isinstance(subject, NamedNode) else _LAST_SECTION
            grouped["" if is_leading else title].append(subject)
        for title, members in grouped.items():
            if title and members:
                yield f"# {title}\n"
            yield from (self._block(self._statements[each]) for each in members)

    def _block(self, statements: Sequence[Triple]) -> str:
        subject = statements[0][0]
        head = self._iri(subject) if isinstance(subject, NamedNode) else self._labels.get(subject, "[]")
        return "\n".join([head, *self._lines(statements, 1), INDENT + ".\n"])

    def _lines(self, statements: Sequence[Triple], depth: int) -> Iterator[str]:
        indent, is_a = INDENT * depth, RDF.type
        for subject, predicate, value in sorted(statements, key=lambda triple: triple[1] != is_a):
            spelt = self._literal(value, subject, predicate) if isinstance(value, Literal) else self._term(value, depth)
            yield f"{indent}{'a' if predicate == is_a else self._iri(predicate)} {spelt} ;"

    def _term(self, term: Term, depth: int) -> str:
        if isinstance(term, NamedNode):
            return "()" if term == RDF.nil else self._iri(term)
        if isinstance(term, Literal):
            return self._literal(term)
        if self._blank.references[term] > 1 or term in self._blank.cyclic or depth > _DEEPEST_INLINE:
            return self._label(term)
        if term not in self._statements:
            return "[]"
        if (members := self._list_members(term)) is not None:
            lines = (INDENT * (depth + 1) + self._term(member, depth + 1) for member in members)
            return "\n".join(["(", *lines, INDENT * depth + ")"])
        return "\n".join(["[", *self._lines(self._statements[term], depth + 1), INDENT * depth + "]"])

    def _list_members(self, head: Term) -> list[Term] | None:
        """The members, if `( ... )` would say exactly what the cells say."""
        members: list[Term] = []
        while head != RDF.nil:
            statements = self._statements.get(head, [])
            is_cell = [triple[1] for triple in statements] == [RDF.first, RDF.rest]
            if not is_cell or not isinstance(head, BlankNode) or self._blank.references[head] != 1:
                return None
            members.append(statements[0][2])
            head = statements[1][2]
        return members

    def _label(self, node: Term) -> str:
        if node not in self._labels:
            self._labels[node] = f"_:b{len(self._labels) + 1}"
            self._pending.append(node)
        return self._labels[node]

    def _spell_iri(self, term: NamedNode) -> str:
        if parts := self._prefixes.split(term.value):
            self._used_prefixes.add(parts[0])
        return ":".join(parts) if parts else str(term)

    def _literal(self, literal: Literal, *statement: Term) -> str:
        if literal.language:
            direction = str(literal).rpartition("@")[2].removeprefix(literal.language)
            return f"{quoted(literal.value)}@{self._prefixes.tags.of(literal, *statement)}{direction}"
        if literal.datatype in _BARE and _BARE[literal.datatype].fullmatch(literal.value):
            return literal.value
        return quoted(literal.value) + ("" if literal.datatype == XSD.string else f"^^{self._iri(literal.datatype)}")
