"""Telling RDF/XML from OWL/XML, and both from Turtle that begins with an IRI."""

import re

from ontoproof.syntax.readers import Opening

# An XML start tag has attributes or a line break in it; an IRI in angle brackets has neither.
XML = r"<(?:\?[\w-]+\s|!--|!DOCTYPE\s|[\w.-]+(?::[\w.-]+)?\s+[\w:.-]+\s*=|rdf:RDF>\s*<[\w:]+\s)"
ONTOLOGY_ROOT = r"(?s)(?:\s++|<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^\[>]*+(?:\[.*?\]\s*)?>)*+<(?:\w+:)?Ontology\b([^>]*)"


def is_owl_xml(opening: Opening) -> bool:
    root = opening.match(XML) and opening.match(ONTOLOGY_ROOT)
    return root is not None and not re.search(r"\w:about\s*=", root[1])
