"""What can be told about a SPARQL query from its tokens. The query is already known to parse."""

import re
from collections.abc import Iterator, Mapping
from functools import cached_property
from typing import NamedTuple

from ontoproof.rdf.oxigraph import Store
from ontoproof.rdf.terms import NamedNode
from ontoproof.rdf.vocab import RDF

_LOCAL = r"(?:[\w:%\u00b7\u0300-\u036f-]|\\.)"
_TOKEN = re.compile(
    rf"""(?P<comment>\#[^\n\r]*)
    |(?P<iri><[^<>"{{}}|^`\s]*>)
    |(?P<string>'''(?:[^\\]|\\.)*?'''|\"\"\"(?:[^\\]|\\.)*?\"\"\"|"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*')
    |(?P<variable>[?$]\w+)
    |(?P<blank>_:\w+)
    |(?P<name>(?:[^\W\d_][\w.-]*)?:(?:(?:{_LOCAL}|\.)*{_LOCAL})?)
    |(?P<number>\d*\.?\d+(?:[eE][+-]?\d+)?)
    |(?P<language>@[\w-]+)
    |(?P<word>\w+)
    |(?P<mark>\^\^|!=|\|\||\S)""",
    re.VERBOSE | re.DOTALL,
)
_CLOSERS = {"{": "}", "(": ")", "[": "]"}
THIS = "?this"


class Token(NamedTuple):
    kind: str
    # Keywords are in capitals, and every variable begins with a question mark.
    text: str
    start: int
    end: int


class QueryText:
    def __init__(self, text: str, prefixes: Mapping[str, str] | None = None) -> None:
        self.text = text
        self._given_prefixes = prefixes or {}
        self.tokens = [_token(match) for match in _TOKEN.finditer(text) if match.lastgroup != "comment"]
        self.words = [token.text for token in self.tokens]

    def line_of(self, index: int) -> int:
        return self.text.count("\n", 0, self.tokens[index].start) + 1

    def find(self, *words: str) -> list[int]:
        return [index for index, word in enumerate(self.words) if word in words]

    def replacing(self, word: str, replacement: str) -> str:
        text = self.text
        for index in reversed(self.find(word)):
            text = text[: self.tokens[index].start] + replacement + text[self.tokens[index].end :]
        return text

    def closer_of(self, index: int) -> int:
        opener, depth = self.words[index], 0
        for place in range(index, len(self.words)):
            depth += (self.words[place] == opener) - (self.words[place] == _CLOSERS[opener])
            if not depth:
                return place
        return len(self.words)

    def projection(self, select: int) -> list[str]:
        """What the SELECT at this index returns, leaving out what its expressions only read."""
        found, index = [], select + 1
        while self.words[index] not in ("{", "WHERE", "FROM"):
            if self.words[index] == "(":
                index = self.closer_of(index)
                found.append(self.words[index - 1])
            elif self.words[index] not in ("DISTINCT", "REDUCED"):
                found.append(self.words[index])
            index += 1
        return found

    def body_of(self, select: int) -> int:
        """The index of the brace that opens the pattern of the SELECT at this index."""
        index = select
        while self.words[index] != "{":
            index = (self.closer_of(index) if self.words[index] == "(" else index) + 1
        return index

    def arguments(self, function: int) -> list[list[Token]]:
        found: list[list[Token]] = [[]]
        index, end = function + 2, self.closer_of(function + 1)
        while index < end:
            last = self.closer_of(index) if self.words[index] in _CLOSERS else index
            if self.words[index] == ",":
                found.append([])
            else:
                found[-1] += self.tokens[index : last + 1]
            index = last + 1
        return found

    def regular_expressions(self) -> Iterator[tuple[int, tuple[str, str] | None]]:
        """The index of each REGEX and REPLACE, with its pattern and flags unless they are computed."""
        for index in self.find("REGEX", "REPLACE"):
            arguments = self.arguments(index)
            parts = [arguments[1], *arguments[2 if self.words[index] == "REGEX" else 3 :]]
            if all(len(part) == 1 and part[0].kind == "string" for part in parts):
                pattern, flags, *_ = (*(_string_value(part[0].text) for part in parts), "")
                yield index, (pattern, flags)
            else:
                yield index, None

    @cached_property
    def in_patterns(self) -> list[int]:
        """The indexes of the tokens that stand in triple patterns, and not in expressions or clauses."""
        found: list[int] = []
        contexts = ["clause"]
        for index, token in enumerate(self.tokens):
            word = token.text
            if word == "{":
                contexts.append("clause" if self.words[index + 1] == "SELECT" else "pattern")
            elif word == "(":
                before = self.tokens[index - 1]
                is_call = (before.kind == "word" and before.text != "a") or self.words[index - 2] == "FILTER"
                contexts.append("expression" if is_call else contexts[-1])
            elif word in (")", "}") and len(contexts) > 1:
                contexts.pop()
            if contexts[-1] == "pattern":
                found.append(index)
        return found

    @cached_property
    def iris(self) -> list[NamedNode] | None:
        """Every IRI that the query names; None if one of them is relative."""
        prefixes = dict(self._given_prefixes)
        prefixes |= {self.words[index + 1][:-1]: self.words[index + 2][1:-1] for index in self.find("PREFIX")}
        spelt = [RDF.type.value] if "a" in self.words else []
        try:
            for kind, text, _, _ in self.tokens:
                if kind == "iri":
                    spelt.append(text[1:-1])
                elif kind == "name":
                    prefix, _, local = text.partition(":")
                    spelt.append(prefixes[prefix] + local.replace("\\", ""))
            return [NamedNode(iri) for iri in dict.fromkeys(spelt)]
        except (KeyError, ValueError):
            return None

    @cached_property
    def reads_any_property(self) -> bool:
        """Whether a predicate may be a variable or a negated set, so that the query can see the whole graph."""
        if self.iris is None:
            return True
        for index in self.in_patterns:
            before, token, after = self.tokens[index - 1 : index + 2]
            follows_a_subject = _is_term(before) or before.text in (";", "[", "]", ")")
            has_an_object = _is_term(after) or after.text in ("[", "(", "+", "-")
            # After FILTER (...) with no full stop, a variable is a subject.
            follows_a_subject &= before.text != ")" or index - 2 in self.in_patterns
            if token.text == "!" or (token.kind == "variable" and follows_a_subject and has_an_object):
                return True
        return False


def _is_term(token: Token) -> bool:
    return token.text in ("TRUE", "FALSE") or token.kind not in ("word", "mark")


def _token(match: re.Match[str]) -> Token:
    kind, text = match.lastgroup or "", match[0]
    if kind == "variable":
        text = "?" + text[1:]
    elif kind == "word" and text != "a":
        text = text.upper()
    return Token(kind, text, *match.span())


def _string_value(spelling: str) -> str:
    value = Store().query(f"SELECT ({spelling} AS ?value) {{}}").rows[0][0]
    assert value is not None
    return value.value
