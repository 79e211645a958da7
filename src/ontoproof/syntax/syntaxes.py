"""Telling the syntax of a file: by its content first, and by its extension where the content allows several."""

import re
from enum import StrEnum
from pathlib import Path

from ontoproof.base import files


class Syntax(StrEnum):
    TURTLE = "Turtle"
    TRIG = "TriG"
    N_TRIPLES = "N-Triples"
    N_QUADS = "N-Quads"
    RDF_XML = "RDF/XML"
    OWL_XML = "OWL/XML"
    JSON_LD = "JSON-LD"
    FUNCTIONAL = "functional syntax"
    MANCHESTER = "Manchester syntax"


BY_EXTENSION = {
    ".ttl": Syntax.TURTLE,
    ".turtle": Syntax.TURTLE,
    ".n3": Syntax.TURTLE,
    ".shacl": Syntax.TURTLE,
    ".trig": Syntax.TRIG,
    ".nt": Syntax.N_TRIPLES,
    ".nq": Syntax.N_QUADS,
    ".rdf": Syntax.RDF_XML,
    ".rdfs": Syntax.RDF_XML,
    ".owl": Syntax.RDF_XML,
    ".owx": Syntax.OWL_XML,
    ".jsonld": Syntax.JSON_LD,
    ".ofn": Syntax.FUNCTIONAL,
    ".omn": Syntax.MANCHESTER,
}
TURTLE_FAMILY = (Syntax.TURTLE, Syntax.TRIG, Syntax.N_TRIPLES, Syntax.N_QUADS)

_COMMENTS = re.compile(r"(?:\s++|#[^\n]*+)*+")
# An XML start tag has attributes or a line break in it; an IRI in angle brackets has neither.
_XML = re.compile(r"<(?:\?[\w-]+\s|!--|!DOCTYPE\s|[\w.-]+(?::[\w.-]+)?\s+[\w:.-]+\s*=|rdf:RDF>\s*<[\w:]+\s)")
_OWL_XML = re.compile(
    r"(?:\s++|<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^\[>]*+(?:\[.*?\]\s*)?>)*+<(?:\w+:)?Ontology\b([^>]*)", re.S
)
_JSON = re.compile(r"(?:\[\s*)?\{\s*(?:\"|\}\s*\]?\s*\Z)|\[\s*\]\s*\Z|\[\s*\{")
_FUNCTIONAL = re.compile(r"(?:Prefix|Ontology)\s*\(")
_MANCHESTER = re.compile(r"Prefix:\s*[\w.-]*:\s*<|Ontology:(?:\s|<|\Z)")


def detect(text: str, path: Path) -> Syntax:
    comments = _COMMENTS.match(text)
    start = comments.end() if comments else 0
    if _XML.match(text, start):
        root = _OWL_XML.match(text, start)
        return Syntax.OWL_XML if root and not re.search(r"\w:about\s*=", root[1]) else Syntax.RDF_XML
    for pattern, syntax in (
        (_JSON, Syntax.JSON_LD),
        (_FUNCTIONAL, Syntax.FUNCTIONAL),
        (_MANCHESTER, Syntax.MANCHESTER),
    ):
        if pattern.match(text, start):
            return syntax
    by_extension = BY_EXTENSION.get(path.suffix.lower())
    if by_extension == Syntax.JSON_LD and text.startswith("{", start):
        return by_extension
    return by_extension if by_extension in TURTLE_FAMILY else Syntax.TURTLE


def holds_rdf(path: Path) -> bool:
    """Whether a file met in a folder is one to read. `.xml` and `.json` files count only if they say so."""
    suffix = path.suffix.lower()
    if suffix not in (".xml", ".json"):
        return suffix in BY_EXTENSION
    if not files.is_file(path):
        return False
    head = files.read_bytes(path, 65536).replace(b"\0", b"")
    if suffix == ".json":
        return b'"@context"' in head or b'"@id"' in head
    text = head.decode("ascii", "ignore")
    return bool(re.search(r"<(?:\w+:)?RDF\s", text) or _OWL_XML.match(text)) and "www.w3.org/" in text
