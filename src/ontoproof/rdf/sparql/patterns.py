"""The triple patterns of a query that is known to parse, and their places in its text. Raises NotPlain."""

import re
from collections.abc import Iterator, Mapping
from itertools import count
from typing import NamedTuple
from urllib.parse import urljoin

from ontoproof.rdf.sparql.paths import CompoundPath, Path, either, in_sequence, inverse
from ontoproof.rdf.sparql.text import QueryText
from ontoproof.rdf.terms import NamedNode
from ontoproof.rdf.vocab import RDF

_BETWEEN_STATEMENTS = (".", "OPTIONAL", "UNION", "MINUS")


class NotPlain(Exception):
    """A query that pyoxigraph accepts, with something in it that SPARQL 1.1 lacks."""

    def __str__(self) -> str:
        return f"the query is not plain SPARQL 1.1, at {self.args[0]}"


class Pattern(NamedTuple):
    """Its ends are spelt as in a query, with a variable for each blank node. A negated set has the operator `!`."""

    subject: str
    verb: Path | str
    value: str


class Statement(NamedTuple):
    """One subject with its list of properties."""

    start: int
    end: int
    patterns: list[Pattern]
    in_exists: bool


def without_prologue(query: str, prefixes: Mapping[str, str], base: str = "") -> str:
    """The same query with every IRI in full, and with no comment before or after it."""
    text, known = QueryText(query), dict(prefixes)

    def absolute(iri: str) -> str:
        # Where `?a<?b&&?c>?d` is written with no spaces, its middle looks like an IRI.
        if re.match(r"[A-Za-z][\w+.-]*:|.*(&&|\|\|)", iri):
            return iri
        return urljoin(base, iri) + "#" * iri.endswith("#")

    first = 0
    while text.words[first] in ("BASE", "PREFIX"):
        if text.words[first] == "BASE":
            base, first = absolute(text.words[first + 1][1:-1]), first + 2
        else:
            known[text.words[first + 1][:-1]], first = absolute(text.words[first + 2][1:-1]), first + 3
    edits = [(0, text.tokens[first].start, ""), (text.tokens[-1].end, len(query), "")]
    for kind, spelt, start, end in text.tokens[first:]:
        prefix, _, local = spelt.partition(":")
        if kind == "iri":
            edits.append((start, end, f"<{absolute(spelt[1:-1])}>"))
        elif kind == "name":
            if prefix not in known:
                raise NotPlain(spelt)
            edits.append((start, end, "<" + known[prefix] + local.replace("\\", "") + ">"))
    return text.edited(edits)


class PatternReader:
    def __init__(self, text: QueryText) -> None:
        """The query has no prologue, GRAPH or SERVICE."""
        self._text, self._words = text, text.words
        self._at = 0
        self._found: list[Pattern] = []
        self._labelled: dict[str, str] = {}
        self._unused = (name for number in count() if (name := f"?_{number}") not in text.words)

    def fresh_variable(self) -> str:
        return next(self._unused)

    def statements(self) -> list[Statement]:
        return list(self._between(0, len(self._words), is_group=False, in_exists=False))

    def _between(self, index: int, end: int, *, is_group: bool, in_exists: bool) -> Iterator[Statement]:
        text, words = self._text, self._words
        while index < end:
            last = index
            if words[index] == "VALUES":
                last = text.closer_of(words.index("{", index))
            elif words[index] == "{":
                last, exists = text.closer_of(index), in_exists or words[index - 1] == "EXISTS"
                yield from self._between(index + 1, last, is_group=words[index + 1] != "SELECT", in_exists=exists)
            elif is_group and words[index] in ("FILTER", "BIND"):
                opener = next(place for place in range(index, end) if words[place] in ("(", "{"))
                last = text.closer_of(opener)
                yield from self._between(opener, last + 1, is_group=False, in_exists=in_exists)
            elif is_group and words[index] not in _BETWEEN_STATEMENTS:
                self._at, self._found = index, []
                self._properties(self._node())
                last = self._at - 1
                yield Statement(text.tokens[index].start, text.tokens[last].end, self._found, in_exists)
            index = last + 1

    def _takes(self, *words: str) -> bool:
        is_there = self._words[self._at] in words
        self._at += is_there
        return is_there

    def _properties(self, subject: str) -> None:
        while (token := self._text.tokens[self._at]).kind in ("variable", "iri") or token.text in ("a", "^", "!", "("):
            verb = self._node() if token.kind == "variable" else self._path()
            self._found.append(Pattern(subject, verb, self._node()))
            while self._takes(","):
                self._found.append(Pattern(subject, verb, self._node()))
            if self._words[self._at] != ";":
                return
            while self._takes(";"):
                continue

    def _node(self) -> str:
        if self._takes("["):
            self._properties(node := self.fresh_variable())
            self._takes("]")
            return node
        if self._takes("("):
            return self._rest_of_list()
        first = self._text.tokens[self._at]
        self._takes("+", "-")
        token = self._text.tokens[self._at]
        self._at += 1
        if token.kind in ("variable", "iri"):
            return token.text
        if token.kind == "blank":
            return self._labelled.setdefault(token.text, self.fresh_variable())
        if token.kind == "string":
            if self._takes("^^") or self._text.tokens[self._at].kind == "language":
                self._at += 1
        elif token.kind != "number" and token.text not in ("TRUE", "FALSE"):
            raise NotPlain(token.text)
        return self._text.text[first.start : self._text.tokens[self._at - 1].end]

    def _rest_of_list(self) -> str:
        if self._takes(")"):
            return str(RDF.nil)
        cell = self.fresh_variable()
        self._found.append(Pattern(cell, RDF.first, self._node()))
        self._found.append(Pattern(cell, RDF.rest, self._rest_of_list()))
        return cell

    def _path(self) -> Path:
        sequences = [[self._element()]]
        while self._takes("|", "/"):
            if self._words[self._at - 1] == "|":
                sequences.append([])
            sequences[-1].append(self._element())
        return either(map(in_sequence, sequences))

    def _element(self) -> Path:
        if self._takes("^"):
            return inverse(self._element())
        path = self._primary()
        mark, following = self._text.tokens[self._at : self._at + 2]
        is_sign = mark.text == "+" and following.kind == "number" and mark.end == following.start
        return CompoundPath(mark.text, (path,)) if not is_sign and self._takes("*", "+", "?") else path

    def _primary(self) -> Path:
        if self._takes("!"):
            inner = inverse(self._primary()) if self._takes("^") else self._primary()
            parts = inner.parts if isinstance(inner, CompoundPath) and inner.operator == "|" else (inner,)
            return CompoundPath("!", parts)
        if self._takes("("):
            path = self._path()
            self._takes(")")
            return path
        word = self._words[self._at]
        self._at += 1
        try:
            return RDF.type if word == "a" else NamedNode(word[1:-1])
        except ValueError:
            raise NotPlain(word) from None
