"""A graph as the bytes of a file, in the syntax that its extension names. The same graph gives the same bytes."""

import json
import re
from collections.abc import Iterable
from pathlib import PurePath

from ontoproof.base.errors import OntoproofError
from ontoproof.rdf.blank_nodes import in_stable_order
from ontoproof.rdf.oxigraph import serialize
from ontoproof.rdf.prefixes import Prefixes
from ontoproof.rdf.terms import Literal, NamedNode, Triple
from ontoproof.rdf.turtle_writer import write_turtle
from ontoproof.rdf.vocab import RDF

# Turtle is also TriG, and N-Triples also N-Quads.
_WRITTEN_AS = {
    **dict.fromkeys((".ttl", ".trig"), "ttl"),
    **dict.fromkeys((".rdf", ".owl", ".xml"), "rdf"),
    **dict.fromkeys((".nt", ".nq"), "nt"),
    **dict.fromkeys((".jsonld", ".json"), "jsonld"),
}
_SYNTAX_OF_RDF_XML = frozenset(
    RDF[name] for name in ("RDF", "Description", "ID", "about", "parseType", "resource", "nodeID", "datatype", "li")
)
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


def output_syntax(name: str | PurePath) -> str:
    suffix = PurePath(name).suffix.lower()
    if suffix not in _WRITTEN_AS:
        raise OntoproofError(
            f"{name}: the extension does not name a syntax that can be written; use one of {', '.join(_WRITTEN_AS)}"
        )
    return _WRITTEN_AS[suffix]


def serialise(triples: Iterable[Triple], name: str | PurePath, prefixes: Prefixes) -> bytes:
    """`name` is the name of the file to be written."""
    syntax = output_syntax(name)
    if syntax == "ttl":
        return write_turtle(triples, prefixes).encode()
    ordered = in_stable_order(dict.fromkeys(triples))
    if syntax == "nt":
        return serialize(ordered, syntax, {})
    if syntax == "jsonld":
        return json.dumps(json.loads(serialize(ordered, syntax, {})), ensure_ascii=False, indent=1).encode() + b"\n"
    for triple in ordered:
        _check_fits_xml(triple, name)
    iris = {term.value for triple in ordered for term in triple if isinstance(term, NamedNode)}
    used = sorted(
        {
            parts[0]
            for parts in map(prefixes.split, iris)
            if parts and parts[0] and not parts[0].lower().startswith("xml")
        }
    )
    # An XML parser would turn a bare carriage return into a line feed.
    return (
        serialize(ordered, syntax, {prefix: prefixes.namespaces[prefix] for prefix in used}).replace(b"\r", b"&#13;")
        + b"\n"
    )


def _check_fits_xml(triple: Triple, name: str | PurePath) -> None:
    subject, predicate, value = triple
    if isinstance(value, Literal) and _NOT_IN_XML.search(value.value):
        raise OntoproofError(
            f"{name}: RDF/XML cannot hold the control character in the {predicate} of {subject}; write .ttl instead"
        )
    if predicate in _SYNTAX_OF_RDF_XML:
        raise OntoproofError(f"{name}: RDF/XML cannot use {predicate} as a property; write .ttl instead")
    if not re.search(r"[^\W\d][\w.-]*$", predicate.value):
        raise OntoproofError(
            f"{name}: RDF/XML cannot name the property {predicate}, which does not end in a name; write .ttl instead"
        )
