"""JSON-LD."""

from typing import TYPE_CHECKING

from ontoproof.syntax.readers import Opening, Syntax

if TYPE_CHECKING:
    from ontoproof.syntax.interning import Interner
    from ontoproof.syntax.source import Document, Locate


def _recognises(opening: Opening) -> bool:
    is_json = opening.match(r"(?:\[\s*)?\{\s*(?:\"|\}\s*\]?\s*\Z)|\[\s*\]\s*\Z|\[\s*\{")
    # TriG too can begin with a brace.
    return bool(is_json or (opening.extension == ".jsonld" and opening.match(r"[{/`]")))


def _says_so(head: str) -> bool:
    return '"@context"' in head or '"@id"' in head


def _read(text: str, base: str, interner: "Interner", locate: "Locate" = lambda _iri: None) -> "Document":
    from ontoproof.syntax.readers._json_ld import read_json_ld

    return read_json_ld(text, base, interner, locate)


SYNTAX = Syntax("JSON-LD", (".jsonld",), _read, _recognises, {".json": _says_so}, rank=7, read_including=_read)
