"""Telling the syntax of a file: by its content first, and by its extension where the content allows several."""

import re
from collections.abc import Mapping, Sequence
from functools import cache
from pathlib import Path

from ontoproof.base import files
from ontoproof.base.discovery import modules_of
from ontoproof.syntax import readers
from ontoproof.syntax.readers import Opening, Syntax, turtle

TURTLE = turtle.SYNTAX
_COMMENTS = re.compile(r"(?:\s++|#[^\n]*+)*+")


@cache
def syntaxes() -> Sequence[Syntax]:
    return sorted((module.SYNTAX for module in modules_of(readers)), key=lambda syntax: syntax.rank)


def by_extension() -> Mapping[str, Syntax]:
    return {extension: syntax for syntax in syntaxes() for extension in syntax.extensions}


def possible_extensions() -> set[str]:
    """Those of the files that `holds_rdf` may accept."""
    return {extension for syntax in syntaxes() for extension in (*syntax.extensions, *syntax.shared_extensions)}


def detect(text: str, path: Path) -> Syntax:
    comments = _COMMENTS.match(text)
    opening = Opening(text, comments.end() if comments else 0, path.suffix.lower())
    for syntax in syntaxes():
        if syntax.recognises and syntax.recognises(opening):
            return syntax
    named = by_extension().get(opening.extension)
    return named if named and not named.recognises else TURTLE


def holds_rdf(path: Path) -> bool:
    """Whether a file met in a folder is one to read. One such as `.xml` or `.json` counts only if it says so."""
    extension = path.suffix.lower()
    if extension in by_extension():
        return True
    tests = [test for syntax in syntaxes() if (test := syntax.shared_extensions.get(extension))]
    if not tests or not files.is_file(path):
        return False
    head = files.read_bytes(path, 65536).replace(b"\0", b"").decode("ascii", "ignore")
    return any(test(head) for test in tests)
