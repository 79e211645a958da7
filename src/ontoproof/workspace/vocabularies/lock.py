"""ontoproof.lock: where each full vocabulary is published, and the checksum that a copy must have."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from urllib.parse import urlsplit

from ontoproof.base import journal
from ontoproof.workspace.config_file import TomlFile
from ontoproof.workspace.layout import Layout

LOCK_NAME = "ontoproof.lock"
LOCK_VERSION = 1


@dataclass(frozen=True)
class Vocabulary:
    name: str
    # The ontology IRI of the signature file that stands for it.
    iri: str
    url: str
    # Of the file's bytes.
    sha256: str | None = None
    # Of its sorted statements, for a vocabulary whose published bytes are not known.
    triples_sha256: str | None = None
    note: str = ""

    @property
    def checksum(self) -> str:
        return self.sha256 or self.triples_sha256 or ""

    def is_named(self, iri: str) -> bool:
        return iri.rstrip("#/") == self.iri.rstrip("#/")


@dataclass(frozen=True)
class _Lock:
    version: int
    vocabularies: tuple[Vocabulary, ...] = ()


def read_lock(layout: Layout) -> tuple[Vocabulary, ...]:
    """Nothing if the project has no lock file. Raises OntoproofError if it has a faulty one."""
    if layout.root is None or not journal.is_file(layout.root / LOCK_NAME):
        return ()
    file = TomlFile.open(layout.root / LOCK_NAME)
    vocabularies = file.read(_Lock, LOCK_VERSION).vocabularies
    for index, vocabulary in enumerate(vocabularies):
        for key, problem in _problems(vocabulary, vocabularies[:index]):
            raise file.error(("vocabularies", index, key), problem)
    return vocabularies


def _problems(vocabulary: Vocabulary, earlier: tuple[Vocabulary, ...]) -> Iterator[tuple[str, str]]:
    name = vocabulary.name
    if not re.fullmatch(r"[A-Za-z0-9][A-Za-z0-9._-]{0,99}", name):
        yield "name", f"the name {name!r} may hold only letters, digits, dots, hyphens and underscores"
    if any(other.name == name or other.is_named(vocabulary.iri) for other in earlier):
        yield "name", f"{name} repeats the name or the iri of an earlier vocabulary"
    if not _is_web_address(vocabulary.url):
        yield "url", f"the url of {name} must be an https or http address, with no spaces or non-ASCII characters"
    if (vocabulary.sha256 is None) == (vocabulary.triples_sha256 is None):
        yield "name", f"{name} needs either sha256 or triples-sha256"
    if not re.fullmatch(r"[0-9a-f]{64}", vocabulary.checksum):
        key = "triples-sha256" if vocabulary.sha256 is None else "sha256"
        yield key, f"the {key} of {name} must be 64 lower-case hexadecimal digits"


def _is_web_address(url: str) -> bool:
    try:
        return bool(re.fullmatch(r"https?://[!-~]+", url) and urlsplit(url).hostname and urlsplit(url).port != 0)
    except ValueError:
        return False
