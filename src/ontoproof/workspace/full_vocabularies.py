"""The cached full files of the vocabularies for which a project holds signatures."""

from weakref import WeakKeyDictionary

from ontoproof.base import journal
from ontoproof.rdf.graph import Graph
from ontoproof.syntax.source import Source
from ontoproof.workspace.project import Project
from ontoproof.workspace.vocabularies.cache import cached_copy, parse_copy
from ontoproof.workspace.vocabularies.lock import Vocabulary, read_lock

# Far above the numbers of a project's files and alignments, so that no blank node is shared with one.
_FIRST_FILE_NUMBER = 2_000_000
# Both lint and align want the full files, which are slow to parse.
_parsed: WeakKeyDictionary[Project, tuple[dict[Vocabulary, Source], journal.Journal]] = WeakKeyDictionary()


def full_sources(project: Project) -> dict[Vocabulary, Source]:
    """The locked vocabularies that are cached and not loaded already. Their own imports are not followed."""
    if project not in _parsed:
        with journal.recording() as seen:
            sources = {
                vocabulary: parse_copy(vocabulary, *copy, _FIRST_FILE_NUMBER + number)
                for number, vocabulary in enumerate(read_lock(project.layout))
                if vocabulary not in project.imports.pinned.values() and (copy := cached_copy(vocabulary))
            }
        _parsed[project] = {vocabulary: source for vocabulary, source in sources.items() if source.is_whole}, seen
    sources, seen = _parsed[project]
    journal.note(seen)
    return sources


def full_graphs(project: Project) -> list[Graph]:
    return [source.graph for source in full_sources(project).values()]
