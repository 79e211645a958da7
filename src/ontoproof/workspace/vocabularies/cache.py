"""Full vocabularies on disk, filed by checksum. A copy is checked again each time that it is read."""

from pathlib import Path, PurePosixPath

from ontoproof.base import journal
from ontoproof.base.cache_folder import cache_folder
from ontoproof.base.errors import OntoproofError, ReadError
from ontoproof.base.findings import Location
from ontoproof.syntax.decoding import decode
from ontoproof.syntax.readers import MissingContextError
from ontoproof.syntax.reading import read_document
from ontoproof.syntax.source import Document, Role, Source
from ontoproof.syntax.syntaxes import by_extension
from ontoproof.workspace.output import write_file
from ontoproof.workspace.vocabularies.checksums import mismatch
from ontoproof.workspace.vocabularies.lock import Lock, Vocabulary


def _folder(vocabulary: Vocabulary) -> Path:
    return cache_folder() / "vocabularies" / vocabulary.checksum


def store(vocabulary: Vocabulary, content: bytes, file_name: str) -> None:
    """Caches content that has the vocabulary's checksum."""
    suffix = PurePosixPath(file_name).suffix.lower()
    name = vocabulary.name + (suffix if suffix in by_extension() else ".rdf")
    write_file(_folder(vocabulary) / name, content)


def cached_copy(vocabulary: Vocabulary) -> tuple[Path, bytes] | None:
    """A damaged copy counts as none."""
    for path in journal.listing(_folder(vocabulary)):
        if not mismatch(vocabulary, content := journal.read_bytes(path), path.name):
            return path, content
    return None


def local_copy(lock: Lock, vocabulary: Vocabulary) -> tuple[Path, bytes] | None:
    """The project's own file while it has the checksum, or else the cached one."""
    path = lock.file_of(vocabulary)
    if vocabulary.file and journal.is_file(path):
        content = journal.read_bytes(path)
        # Git may have changed the line endings on the way.
        if not all(mismatch(vocabulary, each, path.name) for each in (content, *_line_endings(content))):
            return path, content
    return cached_copy(vocabulary)


def _line_endings(content: bytes) -> tuple[bytes, bytes]:
    plain = content.replace(b"\r\n", b"\n")
    return plain, plain.replace(b"\n", b"\r\n")


def parse_copy(vocabulary: Vocabulary, path: Path, content: bytes, file_number: int) -> Source:
    try:
        syntax, document = read_document(decode(content), path, file_number, base=vocabulary.base_iri)
    except MissingContextError:
        # It is JSON-LD, and what it says is not known until its context is there.
        return Source(path, "", Role.IMPORT, Document([]), is_whole=False)
    except ReadError as error:
        place = Location(str(path), error.line, error.column)
        raise OntoproofError(f"{place}: the copy of {vocabulary.name} cannot be read: {error.message}") from None
    return Source(path, syntax.name, Role.IMPORT, document, digest=vocabulary.checksum)
