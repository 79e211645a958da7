"""ontoproof.lock: where each vocabulary or JSON-LD context is published, and the checksum that a copy must have."""

import json
import os
import re
from collections.abc import Iterator
from dataclasses import asdict, dataclass
from pathlib import Path, PurePosixPath
from typing import Literal
from urllib.parse import urlsplit

from ontoproof.base import journal
from ontoproof.base.errors import OntoproofError
from ontoproof.base.paths import display_path
from ontoproof.workspace.config import CONFIG_NAME
from ontoproof.workspace.config_file import TomlFile
from ontoproof.workspace.layout import Layout
from ontoproof.workspace.output import write_file
from ontoproof.workspace.surroundings import folders_up

LOCK_NAME = "ontoproof.lock"
LOCK_VERSION = 1

Table = Literal["vocabularies", "contexts"]


@dataclass(frozen=True)
class Vocabulary:
    name: str
    # The IRI by which it is imported. A signature file with that IRI stands for it.
    iri: str
    url: str = ""
    # Of the file's bytes.
    sha256: str | None = None
    # Of its sorted statements, for a vocabulary whose published bytes are not known.
    triples_sha256: str | None = None
    note: str = ""
    # Where redirects led, which is what relative IRIs in the file are resolved against.
    base: str = ""
    # A copy within the project, from the lock file's folder.
    file: str = ""

    @property
    def checksum(self) -> str:
        return self.sha256 or self.triples_sha256 or ""

    @property
    def base_iri(self) -> str:
        return self.base or self.url or self.iri

    def is_named(self, iri: str) -> bool:
        return iri.rstrip("#/") == self.iri.rstrip("#/")


@dataclass(frozen=True)
class _Tables:
    version: int
    vocabularies: tuple[Vocabulary, ...] = ()
    contexts: tuple[Vocabulary, ...] = ()


@dataclass(frozen=True)
class Lock:
    # It need not exist.
    path: Path
    vocabularies: tuple[Vocabulary, ...] = ()
    contexts: tuple[Vocabulary, ...] = ()

    @property
    def entries(self) -> tuple[Vocabulary, ...]:
        return *self.vocabularies, *self.contexts

    def table(self, name: Table) -> tuple[Vocabulary, ...]:
        return self.vocabularies if name == "vocabularies" else self.contexts

    def file_of(self, entry: Vocabulary) -> Path:
        return self.path.parent / os.fsdecode(entry.file.encode())

    def entry(self, table: Table, iri: str) -> Vocabulary | None:
        return next((each for each in self.table(table) if each.is_named(iri)), None)


def lock_of(layout: Layout) -> Lock:
    """A project's, or the nearest above files that were given without one. Raises OntoproofError if it is faulty."""
    path = (layout.root or _home_of(layout)) / LOCK_NAME
    return _read(TomlFile.open(path)) if journal.is_file(path) else Lock(path)


def read_lock(layout: Layout) -> tuple[Vocabulary, ...]:
    """A project's locked vocabularies."""
    return lock_of(layout).vocabularies if layout.root else ()


def _home_of(layout: Layout) -> Path:
    try:
        folders = folders_up(Path(os.path.commonpath([path.absolute().parent for path in layout.ontology])))
    except ValueError:
        # There are no files, or they are on two drives.
        return Path.cwd()
    marked = (each for each in folders if journal.is_file(each / LOCK_NAME) or journal.is_file(each / CONFIG_NAME))
    return next(marked, Path.cwd() if Path.cwd() in folders else folders[0])


def _read(file: TomlFile) -> Lock:
    tables = file.read(_Tables, LOCK_VERSION)
    for table, entries in (("vocabularies", tables.vocabularies), ("contexts", tables.contexts)):
        for index, entry in enumerate(entries):
            for key, problem in _problems(entry, entries[:index]):
                raise file.error((table, index, key), problem)
    return Lock(file.path, tables.vocabularies, tables.contexts)


def write_entry(lock: Lock, table: Table, entry: Vocabulary) -> None:
    """Adds an entry, or replaces the one for its IRI. The rest of the file stays as it is, comments included."""
    text = TomlFile.open(lock.path).text if lock.path.is_file() else f"version = {LOCK_VERSION}\n"
    values = {
        key.replace("_", "-"): json.dumps(value, ensure_ascii=False) for key, value in asdict(entry).items() if value
    }
    block = f"[[{table}]]\n" + "".join(f"{key} = {value}\n" for key, value in values.items())
    entries, text = list(lock.table(table)), text.rstrip() + "\n"
    if old := lock.entry(table, entry.iri):
        index = entries.index(old)
        entries[index] = entry
        blocks = re.finditer(rf"(?m)^[ \t]*\[\[ *{table} *\]\].*\n(?:(?:[ \t]*(?:#.*)?\n)*[ \t]*[\w\"'].*\n)*", text)
        for found in list(blocks)[index : index + 1]:
            comments = "".join(re.findall(r"(?m)^[ \t]*#.*\n", found[0]))
            text = text[: found.start()] + comments + block + text[found.end() :]
    else:
        entries.append(entry)
        text += "\n" + block
    try:
        is_right = list(_read(TomlFile(lock.path, text)).table(table)) == entries
    except OntoproofError:
        is_right = False
    if not is_right:
        raise OntoproofError(f"{display_path(lock.path)} could not be edited; put this into it yourself:\n{block}")
    write_file(lock.path, text.encode())


def _problems(vocabulary: Vocabulary, earlier: tuple[Vocabulary, ...]) -> Iterator[tuple[str, str]]:
    name, file = vocabulary.name, PurePosixPath(vocabulary.file)
    if not re.fullmatch(r"[A-Za-z0-9][A-Za-z0-9._-]{0,99}", name):
        yield "name", f"the name {name!r} may hold only letters, digits, dots, hyphens and underscores"
    if any(other.name == name or other.is_named(vocabulary.iri) for other in earlier):
        yield "name", f"{name} repeats the name or the iri of an earlier vocabulary"
    if not (vocabulary.url or vocabulary.file):
        yield "name", f"{name} needs a value for 'url'"
    for key, address in (("url", vocabulary.url), ("base", vocabulary.base)):
        if address and not is_web_address(address):
            yield key, f"the {key} of {name} must be an https or http address, with no spaces or non-ASCII characters"
    if file.is_absolute() or ".." in file.parts or re.search(r"[\\:\0]", vocabulary.file):
        yield "file", f"the file of {name} must be a path below the lock file's folder, written with /"
    if (vocabulary.sha256 is None) == (vocabulary.triples_sha256 is None):
        yield "name", f"{name} needs either sha256 or triples-sha256"
    if not re.fullmatch(r"[0-9a-f]{64}", vocabulary.checksum):
        key = "triples-sha256" if vocabulary.sha256 is None else "sha256"
        yield key, f"the {key} of {name} must be 64 lower-case hexadecimal digits"


def is_web_address(url: str) -> bool:
    try:
        return bool(re.fullmatch(r"https?://[!-~]+", url) and urlsplit(url).hostname and urlsplit(url).port != 0)
    except ValueError:
        return False
