"""The tokens of a SPARQL query, with their places. Any text has tokens, whether or not it parses."""

import re
from collections.abc import Iterator
from typing import NamedTuple

_TOKEN = re.compile(
    r"""(?P<comment>\#[^\n\r]*)
    |(?P<iri><[^<>"{}|^`\s]*>)
    |(?P<string>'''(?:[^\\]|\\.)*?'''|\"\"\"(?:[^\\]|\\.)*?\"\"\"|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*')
    |(?P<variable>[?$]\w+)
    |(?P<blank>_:\w+)
    |(?P<name>(?:[^\W\d_][\w.-]*+)?:(?:\.*+(?:[\w:%\u00b7\u0300-\u036f-]|\\.))*+)
    |(?P<number>\d*\.?\d+(?:[eE][+-]?\d+)?)
    |(?P<language>@[\w-]+)
    |(?P<word>(?i:ORDER(?=BY\b))|\w+)
    |(?P<mark>\^\^|!=|\|\||\S)""",
    re.VERBOSE | re.DOTALL,
)


class Token(NamedTuple):
    kind: str
    # Keywords are in capitals, and every variable begins with a question mark.
    text: str
    start: int
    end: int


def tokenize(query: str) -> Iterator[Token]:
    """Comments are left out."""
    in_prologue, previous = True, ""
    for match in _TOKEN.finditer(query):
        kind, text, (start, end) = match.lastgroup or "", match[0], match.span()
        if kind == "comment":
            continue
        if kind == "variable":
            text = "?" + text[1:]
        elif kind == "word" and text != "a":
            text = text.upper()
            in_prologue &= text in ("PREFIX", "BASE")
        elif kind == "name" and in_prologue and previous != "PREFIX" and text.upper().startswith("PREFIX"):
            # pyoxigraph needs no space in `PREFIX: <...>`.
            keyword_end = start + len("PREFIX")
            yield Token("word", "PREFIX", start, keyword_end)
            text, start = query[keyword_end:end], keyword_end
        yield Token(kind, text, start, end)
        previous = text
