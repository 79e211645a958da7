"""OWL/XML."""

import re
from typing import TYPE_CHECKING

from ontoproof.syntax.readers import Syntax
from ontoproof.syntax.readers._xml_opening import ONTOLOGY_ROOT, is_owl_xml

if TYPE_CHECKING:
    from ontoproof.syntax.interning import Interner
    from ontoproof.syntax.source import Document


def _says_so(head: str) -> bool:
    return bool(re.match(ONTOLOGY_ROOT, head)) and "www.w3.org/" in head


def _read(text: str, base: str, interner: "Interner") -> "Document":
    from ontoproof.syntax.readers._owl_xml import read_owl_xml

    return read_owl_xml(text, base, interner)


SYNTAX = Syntax("OWL/XML", (".owx",), _read, is_owl_xml, {".xml": _says_so}, rank=6)
