"""RDF/XML, which is what any XML that is not OWL/XML is taken for."""

import re
from typing import TYPE_CHECKING

from ontoproof.syntax.readers import Opening, Syntax
from ontoproof.syntax.readers._xml_opening import XML, is_owl_xml

if TYPE_CHECKING:
    from ontoproof.syntax.interning import Interner
    from ontoproof.syntax.source import Document


def _recognises(opening: Opening) -> bool:
    return bool(opening.match(XML)) and not is_owl_xml(opening)


def _says_so(head: str) -> bool:
    return bool(re.search(r"<(?:\w+:)?RDF\s", head)) and "www.w3.org/" in head


def _read(text: str, base: str, interner: "Interner") -> "Document":
    from ontoproof.syntax.readers._rdf_xml import read_rdf_xml

    return read_rdf_xml(text, base, interner)


SYNTAX = Syntax("RDF/XML", (".rdf", ".rdfs", ".owl"), _read, _recognises, {".xml": _says_so}, rank=5)
