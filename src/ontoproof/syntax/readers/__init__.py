"""One file for each syntax, with a `SYNTAX` in it. Nothing else lists them.

Every run loads these files, if only to learn the extensions, so each imports its parser when it has something to read.
Files that begin with an underscore are those parsers and their parts.
"""

import re
from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, NamedTuple

from ontoproof.base.errors import ReadError

if TYPE_CHECKING:
    from ontoproof.syntax.interning import Interner
    from ontoproof.syntax.source import Document, Locate


class Opening(NamedTuple):
    """A file whose syntax is to be told."""

    text: str
    # Where the text starts, after any white space and `#` comments.
    start: int
    # In lower case, with its dot.
    extension: str

    def match(self, pattern: str) -> re.Match[str] | None:
        return re.compile(pattern).match(self.text, self.start)


class Syntax(NamedTuple):
    name: str
    # In lower case, the usual one first.
    extensions: tuple[str, ...]
    # Takes the text, the base IRI and the file's interner. Raises ReadError.
    read: Callable[[str, str, "Interner"], "Document"]
    # Whether a file is in this syntax, whatever it is called. Without this, only the extension tells.
    recognises: Callable[[Opening], bool] | None = None
    # Extensions that other files have too, each with a test of how a file begins, for the files met in a folder.
    shared_extensions: Mapping[str, Callable[[str], bool]] = {}
    # The extensions of the syntaxes to try when `read` raises NotThisSyntax.
    siblings: tuple[str, ...] = ()
    # Lower ranks are tried and listed first.
    rank: int = 100
    # For a text that `read` refused with NotThisSyntax: its sound statements, and all its errors.
    recover: Callable[[str, str, "Interner"], "Document"] | None = None
    # In place of `read`, for a syntax whose files can include others by IRI.
    read_including: Callable[[str, str, "Interner", "Locate"], "Document"] | None = None


class NotThisSyntax(ReadError):
    """A text that breaks the grammar, and may yet be legal in a sibling syntax."""


class MissingContextError(ReadError):
    """A remote JSON-LD context for which there is no local file."""

    def __init__(self, iri: str) -> None:
        super().__init__(
            f"the JSON-LD context <{iri}> cannot be resolved offline, so the file was not read",
            help=f"Run `ontoproof imports pin`, or save the context and run `ontoproof imports add FILE --as {iri}`.",
        )
        self.iri = iri
