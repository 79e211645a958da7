"""Copies of other people's ontologies. They are loaded where something imports them, and are not linted."""

from collections import Counter
from urllib.parse import urlsplit

from ontoproof.workspace.survey import conventions
from ontoproof.workspace.survey.candidate import Candidate
from ontoproof.workspace.survey.choices import Choice, Survey, literally, some_of

# Each project under these has a first path segment of its own.
_SHARED_HOSTS = ("w3id.org", "purl.org")
# A file that more commits have changed is edited here, whatever its IRI.
_UPDATES_OF_A_COPY = 3
_FOREIGN = "under another publisher's IRI"


def _publishers(file: Candidate) -> set[str]:
    found = set()
    for iri in file.ontologies:
        try:
            parts = urlsplit(iri)
        except ValueError:
            continue
        found.add("/".join([parts.netloc, *parts.path.split("/")[1 : 2 if parts.netloc in _SHARED_HOSTS else 1]]))
    return found


def set_import_folders_aside(survey: Survey) -> None:
    for file in survey.open:
        if folder := file.folder_called(conventions.IMPORTS):
            survey.choose([file], Choice("imports", f"in {folder.name}", (literally(folder),)))


def set_foreign_files_aside(survey: Survey) -> None:
    """By their IRIs, where a folder's name suggests it or the publisher is a well-known one."""
    files = [file for file in survey.open if _publishers(file) and not survey.is_edited(file)]
    outside = [file for file in files if not file.folder_called(conventions.MAYBE_IMPORTS)]
    imported = {iri for file in survey.open for iri in file.imports}
    # What nothing imports is the project's own. Where everything is imported, all is.
    roots = [file for file in outside if not file.iris & imported] or outside
    shares = Counter(publisher for file in roots for publisher in _publishers(file))
    stored = {publisher for file in files if file not in outside for publisher in _publishers(file)}
    ours = {each for each, share in shares.items() if each not in stored or 2 * share > max(shares.values())}
    others = set(conventions.PUBLISHERS)
    for file in files:
        if (folder := file.folder_called(conventions.MAYBE_IMPORTS)) and ours and not _publishers(file) & ours:
            survey.choose([file], Choice("imports", _FOREIGN, (literally(folder),)))
            others |= _publishers(file)
    foreign = [file for file in outside if _publishers(file) <= others - ours]
    # A well-known publisher's own project may have a root file with a stand-in IRI.
    if 2 * len(foreign) <= len(outside):
        untouched = [file for file in foreign if len(survey.commits(file)) <= _UPDATES_OF_A_COPY]
        survey.choose(untouched, Choice("imports", _FOREIGN))
        if unused := [file for file in untouched if not file.iris & imported]:
            names = some_of(file.name for file in unused)
            question = f"Not checked, being {_FOREIGN} and imported by nothing: {names}. Do people edit that here?"
            survey.doubt(unused[0].name, question, unused)
