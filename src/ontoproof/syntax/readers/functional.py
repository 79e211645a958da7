"""OWL functional syntax."""

from typing import TYPE_CHECKING

from ontoproof.syntax.readers import Opening, Syntax

if TYPE_CHECKING:
    from ontoproof.syntax.interning import Interner
    from ontoproof.syntax.source import Document


def _recognises(opening: Opening) -> bool:
    return bool(opening.match(r"(?:Prefix|Ontology)\s*\("))


def _read(text: str, _base: str, interner: "Interner") -> "Document":
    from ontoproof.syntax.readers._functional import read_functional

    return read_functional(text, interner)


SYNTAX = Syntax("functional syntax", (".ofn",), _read, _recognises, rank=8)
