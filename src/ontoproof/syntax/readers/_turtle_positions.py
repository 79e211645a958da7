"""Where each triple of a Turtle-family document stands.

The walk meets triples in the order in which the parser emits them, so the n-th span belongs to the n-th triple and
no IRI or literal has to be interpreted twice. It runs only for files that have findings.
"""

import re
from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

from ontoproof.base.lines import Lines
from ontoproof.base.process import lacks_stack
from ontoproof.rdf.terms import Literal, Triple
from ontoproof.rdf.vocab import RDF
from ontoproof.syntax.source import Part, Position
from ontoproof.syntax.turtle_tokens import Token, tokenize

Span = tuple[int, int]
_LITERAL = re.compile(r"""["'0-9+.-]|(?:true|false)$""")


class Statement(NamedTuple):
    subject: Span
    predicate: Span
    object: Span
    # Whether the object follows its predicate directly, and not a comma.
    is_first: bool


class TurtlePositions:
    def __init__(self, text: str, triples: Sequence[Triple], *, quads: bool = False) -> None:
        self._text, self._triples, self._quads = text, triples, quads

    def __call__(self, index: int, part: Part) -> Position | None:
        # A file without a line is better than a wrong line.
        if not self._matches_parser:
            return None
        statement = self._statements[index]
        if part != "statement":
            return self._lines.position(*getattr(statement, part))
        if statement.is_first and "\n" not in self._text[statement.predicate[0] : statement.object[0]]:
            return self._lines.position(statement.predicate[0], statement.object[1])
        return self._lines.position(*statement.object)

    @cached_property
    def _statements(self) -> list[Statement]:
        try:
            return _Walk(self._text, self._quads).document()
        except RecursionError as error:
            if lacks_stack(error):
                raise
            # A segment that begins inside a string can look like anything.
            return []

    @cached_property
    def _matches_parser(self) -> bool:
        """Whether there is a statement for each triple, with a literal just where the triple has one."""
        return len(self._statements) == len(self._triples) and all(
            triple[1] == RDF.rest
            or bool(_LITERAL.match(self._text, *statement.object)) == isinstance(triple[2], Literal)
            for statement, triple in zip(self._statements, self._triples, strict=True)
        )

    @cached_property
    def _lines(self) -> Lines:
        return Lines(self._text)


_END = Token("end", "", 0, 0)


class _Walk:
    def __init__(self, text: str, quads: bool) -> None:
        self._tokens = (token for token in tokenize(text) if token.kind != "comment")
        self._next = next(self._tokens, _END)
        self._quads = quads
        self._last_start = 0
        self._found: list[tuple[int, int, Statement]] = []

    def _take(self) -> Token:
        token, self._next = self._next, next(self._tokens, _END)
        self._last_start = token.start
        return token

    def document(self) -> list[Statement]:
        while self._next is not _END:
            keyword = self._next.text.lstrip("@").lower() if self._next.kind in ("at", "word") else ""
            if keyword in ("prefix", "base", "version"):
                for _ in range(3 if keyword == "prefix" else 2):
                    self._take()
            elif keyword == "graph" or self._next.text in (".", "{", "}"):
                self._take()
            else:
                self._predicates(self._term())
                if self._quads and self._next.text != ".":
                    self._take()
        return [statement for _, _, statement in sorted(self._found)]

    def _predicates(self, subject: Span) -> None:
        while self._next.kind in ("iri", "name", "word"):
            verb = self._take()
            is_first = True
            while is_first or (self._next.text == "," and self._take()):
                self._object(subject, (verb.start, verb.end), is_first)
                is_first = False
            if self._next.text != ";":
                return
            while self._next.text == ";":
                self._take()

    def _emit(self, at_token: int, statement: Statement) -> None:
        # Of the triples that one token completes, the parser hands out the last first.
        self._found.append((at_token, -len(self._found), statement))

    def _object(self, subject: Span, predicate: Span | None, is_first: bool) -> Span:
        token = self._next

        def emit(span: Span, at_token: int) -> None:
            self._emit(at_token, Statement(subject, predicate or span, span, is_first))

        if token.text == "(":
            self._take()
            # The triple that leads to a list is complete at the list's first member.
            place = len(self._found)
            emit((token.start, token.end), self._next.start)
            span = self._collection(token)
            self._found[place] = (*self._found[place][:2], Statement(subject, predicate or span, span, is_first))
            return span
        span = self._term()
        # Only the token after a string shows that it has no language or datatype.
        emit(span, self._next.start if token.kind == "string" and span[1] == token.end else self._last_start)
        return span

    def _term(self) -> Span:
        token = self._take()
        end = token.end
        if token.text == "[":
            self._predicates((token.start, token.end))
            end = self._take().end
        elif token.text == "(":
            return self._collection(token)
        elif token.kind == "string" and self._next.kind == "at":
            end = self._take().end
        elif token.kind == "string" and self._next.text == "^^":
            self._take()
            end = self._take().end
        return token.start, end

    def _collection(self, opening: Token) -> Span:
        cell = (opening.start, opening.end)
        while self._next.text != ")" and self._next is not _END:
            item = self._object(cell, None, is_first=False)
            self._emit(self._next.start, Statement(cell, item, item, False))
        return opening.start, self._take().end
