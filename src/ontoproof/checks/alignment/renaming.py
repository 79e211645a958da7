"""A file's triples with its blank nodes replaced, each triple keeping its place in the file."""

from collections.abc import Callable
from dataclasses import replace

from ontoproof.rdf.terms import BlankNode, Subject
from ontoproof.syntax.source import Source


def with_blank_nodes_renamed(source: Source, rename: Callable[[BlankNode], Subject]) -> Source:
    triples = [
        (
            rename(subject) if isinstance(subject, BlankNode) else subject,
            predicate,
            rename(value) if isinstance(value, BlankNode) else value,
        )
        for subject, predicate, value in source.triples
    ]
    return replace(source, document=replace(source.document, triples=triples))
