"""The two checksums that a lock file may give."""

import hashlib
from pathlib import Path

from ontoproof.base.errors import ReadError
from ontoproof.base.paths import file_iri
from ontoproof.rdf.terms import BlankNode
from ontoproof.syntax.decoding import decode
from ontoproof.syntax.reading import read_document
from ontoproof.workspace.vocabularies.lock import Vocabulary


def bytes_checksum(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def triples_checksum(content: bytes, file_name: str, base: str) -> str:
    """The SHA-256 of the distinct N-Triples lines in code-point order, whatever the syntax. Raises ReadError."""
    _, document = read_document(decode(content), Path(file_name), base=base)
    if any(isinstance(term, BlankNode) for triple in document.triples for term in triple):
        raise ReadError("it has blank nodes, whose names depend on the syntax")
    lines = sorted({f"{subject} {predicate} {value} .\n" for subject, predicate, value in document.triples})
    return bytes_checksum("".join(lines).encode())


def mismatch(vocabulary: Vocabulary, content: bytes, file_name: str) -> str | None:
    """Why this is not the locked file; None if it is."""
    try:
        if vocabulary.sha256:
            key, found = "sha256", bytes_checksum(content)
        else:
            key, found = "triples-sha256", triples_checksum(content, file_name, vocabulary.base_iri)
    except ReadError as error:
        return f"it has no triples-sha256: {error.message}"
    return None if found == vocabulary.checksum else f"its {key} is {found}, and the lock says {vocabulary.checksum}"


def checksums_of(content: bytes, path: Path) -> str:
    """The checksums that a file has, as a lock file spells them."""
    spelt = f'sha256 = "{bytes_checksum(content)}"'
    try:
        return f'{spelt} and triples-sha256 = "{triples_checksum(content, path.name, file_iri(path))}"'
    except ReadError:
        return spelt
