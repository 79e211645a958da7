"""Formatting the bytes of one file, with proof that nothing but the layout changed."""

import json
from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from ontoproof.base.errors import OntoproofError, ReadError
from ontoproof.base.paths import display_path
from ontoproof.rdf.blank_nodes import BlankNodes
from ontoproof.rdf.terms import Triple
from ontoproof.syntax.decoding import decode
from ontoproof.syntax.formatting.comments import comments_in
from ontoproof.syntax.formatting.style import styled
from ontoproof.syntax.reading import read_document
from ontoproof.syntax.syntaxes import TURTLE, detect


def formatted(content: bytes, path: Path) -> bytes | None:
    """The content in the house style, as UTF-8; None if it is not Turtle. Raises ReadError."""
    text = decode(content)
    if detect(text, path) != TURTLE:
        return None
    text = _with_own_line_endings(content, text)
    syntax, before = read_document(text, path)
    if syntax != TURTLE:
        return None
    # A checkout on Windows has CRLF, and must pass the same check as any other.
    result = styled(text, "\r\n" if 2 * text.count("\r\n") > text.count("\n") else "\n")
    if result == text:
        return result.encode()
    try:
        is_same = _content(read_document(result, path)[1].triples) == _content(before.triples)
    except ReadError:
        is_same = False
    if not is_same or sorted(comments_in(result)) != sorted(comments_in(text)):
        raise OntoproofError(
            f"{display_path(path)}: formatting would change what the file says, so it is left as it is. "
            "Please report this."
        )
    return result.encode()


def _content(triples: Sequence[Triple]) -> Counter[object]:
    """Each blank node is known by what it says and by how often it is referred to."""
    blank = BlankNodes(triples)
    return Counter(tuple((blank.key(term), blank.references[term]) for term in triple) for triple in triples)


def _with_own_line_endings(content: bytes, decoded: str) -> str:
    """To other parsers a carriage return inside a long string is part of its value, so it has to survive."""
    if b"\r" not in content:
        return decoded
    exact = content.decode(json.detect_encoding(content)).lstrip("\ufeff").removesuffix("\x1a")
    ends_lines_with_cr = "\n" not in exact and exact.count("\r") > 1
    return decoded if ends_lines_with_cr else exact
