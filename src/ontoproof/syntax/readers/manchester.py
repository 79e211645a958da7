"""Manchester syntax."""

from typing import TYPE_CHECKING

from ontoproof.syntax.readers import Opening, Syntax

if TYPE_CHECKING:
    from ontoproof.syntax.interning import Interner
    from ontoproof.syntax.source import Document


def _recognises(opening: Opening) -> bool:
    return bool(opening.match(r"Prefix:\s*[\w.-]*:\s*<|Ontology:(?:\s|<|\Z)"))


def _read(text: str, _base: str, interner: "Interner") -> "Document":
    from ontoproof.syntax.readers._manchester import read_manchester

    return read_manchester(text, interner)


SYNTAX = Syntax("Manchester syntax", (".omn",), _read, _recognises, rank=9)
