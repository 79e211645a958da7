"""RDF terms. A literal keeps the spelling it was typed in; a triple is a plain tuple."""

from ontoproof.rdf.oxigraph import BlankNode, Literal, NamedNode, Subject, Term, Triple

__all__ = [
    "BlankNode",
    "Literal",
    "NamedNode",
    "Subject",
    "Term",
    "Triple",
    "form_of",
    "iri_of",
    "split_iri",
    "with_text",
]


def split_iri(iri: str) -> tuple[str, str]:
    """The namespace and the local name, cut after the last `#`, else `/`, else `:`."""
    for separator in "#/:":
        head, found, local = iri.rpartition(separator)
        if found:
            return head + found, local
    return "", iri


def form_of(term: Term) -> object:
    """What terms share that differ only in their text."""
    return (term.datatype, term.language) if type(term) is Literal else type(term)


def iri_of(term: Term | None) -> str | None:
    """The IRI of a named term, as a finding's `subject` holds it."""
    return term.value if isinstance(term, NamedNode) else None


def with_text(literal: Literal, text: str) -> Literal:
    """Another text in the same language, or of the same datatype."""
    return Literal(text, language=literal.language) if literal.language else Literal(text, datatype=literal.datatype)
