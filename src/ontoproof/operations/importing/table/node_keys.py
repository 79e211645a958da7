"""Nodes as text, which is far quicker to keep on disk. The key of a named node is its IRI, and so sorts as that."""

from functools import lru_cache

from ontoproof.rdf.terms import BlankNode, NamedNode, Subject, Term


def key_of(node: Term) -> str:
    return node.value if type(node) is NamedNode else str(node)


@lru_cache(maxsize=512)
def node_of(key: str) -> Subject:
    return BlankNode(key[2:]) if key.startswith("_:") else NamedNode(key)
