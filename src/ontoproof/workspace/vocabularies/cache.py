"""Full vocabularies on disk, filed by checksum. A copy is checked again each time that it is read."""

from pathlib import Path, PurePosixPath
from weakref import WeakKeyDictionary

from ontoproof.base import journal
from ontoproof.base.cache_folder import cache_folder
from ontoproof.base.errors import OntoproofError, ReadError
from ontoproof.base.findings import Location
from ontoproof.rdf.graph import Graph
from ontoproof.syntax.decoding import decode
from ontoproof.syntax.reading import read_document
from ontoproof.syntax.source import Role, Source
from ontoproof.syntax.syntaxes import by_extension
from ontoproof.workspace.output import write_file
from ontoproof.workspace.project import Project
from ontoproof.workspace.vocabularies.checksums import mismatch
from ontoproof.workspace.vocabularies.lock import Vocabulary, read_lock

# Far above the numbers of a project's files and alignments, so that no blank node is shared with one.
_FIRST_FILE_NUMBER = 2_000_000
# Both lint and align want the full files, which are slow to parse.
_parsed: WeakKeyDictionary[Project, tuple[dict[Vocabulary, Source], journal.Journal]] = WeakKeyDictionary()


def _folder(vocabulary: Vocabulary) -> Path:
    return cache_folder() / "vocabularies" / vocabulary.checksum


def store(vocabulary: Vocabulary, content: bytes, file_name: str) -> None:
    """Caches content that has the vocabulary's checksum. Raises OntoproofError if it is not RDF."""
    suffix = PurePosixPath(file_name).suffix.lower()
    name = vocabulary.name + (suffix if suffix in by_extension() else ".rdf")
    _parse(vocabulary, Path(file_name), content, 0)
    write_file(_folder(vocabulary) / name, content)


def cached_copy(vocabulary: Vocabulary) -> tuple[Path, bytes] | None:
    """A damaged copy counts as none."""
    for path in journal.listing(_folder(vocabulary)):
        if not mismatch(vocabulary, content := journal.read_bytes(path), path.name):
            return path, content
    return None


def full_sources(project: Project) -> dict[Vocabulary, Source]:
    """Those of the project's locked vocabularies that are cached. Their own imports are not followed."""
    if project not in _parsed:
        with journal.recording() as seen:
            sources = {
                vocabulary: _parse(vocabulary, *copy, _FIRST_FILE_NUMBER + number)
                for number, vocabulary in enumerate(read_lock(project.layout))
                if (copy := cached_copy(vocabulary))
            }
        _parsed[project] = sources, seen
    sources, seen = _parsed[project]
    journal.note(seen)
    return sources


def full_graphs(project: Project) -> list[Graph]:
    return [source.graph for source in full_sources(project).values()]


def _parse(vocabulary: Vocabulary, path: Path, content: bytes, file_number: int) -> Source:
    try:
        syntax, document = read_document(decode(content), path, file_number, base=vocabulary.url)
    except ReadError as error:
        place = Location(str(path), error.line, error.column)
        raise OntoproofError(f"{place}: the locked file of {vocabulary.name} cannot be read: {error.message}") from None
    return Source(path, syntax.name, Role.IMPORT, document)
