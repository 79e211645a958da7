"""A tokenizer for Turtle, TriG, N-Triples and N-Quads that the parser has already accepted."""

import re
from collections.abc import Iterator
from typing import NamedTuple

_NAME_PART = r"""(?:[^\x00-\x20<>"'\#;,.()\[\]{}^@\\:]|\\.)"""
_TOKEN = re.compile(
    rf"""[ \t\r\n]*+(?:
      (?P<comment>\#[^\r\n]*+)
    | (?P<iri><[^>]*+>)
    | (?P<string>\"\"\"(?:[^"\\]++|\\.|"(?!""))*+\"\"\" | '''(?:[^'\\]++|\\.|'(?!''))*+'''
               | "(?:[^"\\]++|\\.)*+" | '(?:[^'\\]++|\\.)*+')
    | (?P<number>[+-]?(?:[0-9]+\.[0-9]*[eE][+-]?[0-9]+|[0-9]*\.?[0-9]+(?:[eE][+-]?[0-9]+)?))
    | (?P<name>(?:{_NAME_PART}++(?:\.++{_NAME_PART}++)*+)?:(?:(?![.-])(?:\.*+(?:{_NAME_PART}|:)++)*+)?)
    | (?P<at>@[A-Za-z]++(?:--?[A-Za-z0-9]++)*+)
    | (?P<word>[A-Za-z]++)
    | (?P<mark>\^\^|.)
    )""",
    re.VERBOSE | re.DOTALL,
)


class Token(NamedTuple):
    """`kind` is comment, iri, string, number, name (prefixed, or a blank node's), at, word or mark."""

    kind: str
    text: str
    start: int
    end: int


def tokenize(text: str, start: int = 0) -> Iterator[Token]:
    while match := _TOKEN.match(text, start):
        kind = match.lastgroup or "mark"
        start = match.end()
        yield Token(kind, match[kind], match.start(kind), start)
