"""OBO format."""

from typing import TYPE_CHECKING

from ontoproof.syntax.readers import Opening, Syntax

if TYPE_CHECKING:
    from ontoproof.syntax.interning import Interner
    from ontoproof.syntax.source import Document

_OPENING = r"(?:![^\n]*+\s*+)*+(?:(?:format-version|data-version|ontology):[ \t]|\[(?:Term|Typedef|Instance)\])"
_ANOTHER_SYNTAX = r"[<{@]|\[\s*\{|(?:Prefix|Ontology)\s*[(:]|(?i:prefix|base)\s"


def _recognises(opening: Opening) -> bool:
    return bool(opening.match(_OPENING)) or (opening.extension == ".obo" and not opening.match(_ANOTHER_SYNTAX))


def _read(text: str, base: str, interner: "Interner") -> "Document":
    from ontoproof.syntax.readers._obo import read_obo

    return read_obo(text, base, interner)


SYNTAX = Syntax("OBO format", (".obo",), _read, _recognises, rank=10)
