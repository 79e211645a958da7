"""Protégé's catalog-v001.xml: which local file stands for an ontology IRI."""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from html.parser import HTMLParser
from pathlib import Path
from urllib.parse import urljoin

from ontoproof.base import journal
from ontoproof.base.errors import ReadError
from ontoproof.base.findings import Finding
from ontoproof.base.limits import MAX_NESTING
from ontoproof.base.paths import display_path, file_iri, local_path
from ontoproof.syntax.decoding import read_text
from ontoproof.syntax.reading import unreadable
from ontoproof.syntax.rules.broken_catalog import BROKEN_CATALOG
from ontoproof.syntax.xml_tree import Element, parse_xml

CATALOG_NAME = "catalog-v001.xml"
_GROUPS = ("catalog", "group")


@dataclass(eq=False)
class Catalog:
    entries: dict[str, list[str]] = field(default_factory=dict)
    rewrites: dict[str, str] = field(default_factory=dict)
    # The catalogs that this one hands over to.
    followers: list[Path] = field(default_factory=list)

    def lookup(self, iri: str) -> Iterator[Path]:
        bare = iri.rstrip("#/")
        addresses = [*self.entries.get(iri, ())]
        if (start := max(filter(iri.startswith, self.rewrites), key=len, default=None)) is not None:
            addresses.append(self.rewrites[start] + iri[len(start) :])
        addresses += (each for end in ("", "/", "#") for each in self.entries.get(bare + end, ()))
        return filter(None, map(local_path, dict.fromkeys(addresses)))


class Catalogs:
    """The catalogs of some folders. Each is read when it is first asked, and `findings` names those that are broken."""

    def __init__(self) -> None:
        self.findings: list[Finding] = []
        self._by_name: dict[Path, Catalog] = {}
        self._by_real_path: dict[Path, Catalog] = {}

    def lookup(self, iri: str, folders: Iterable[Path]) -> Iterator[Path]:
        """The files that they give for an IRI, nearest first, whether or not these exist."""
        for folder in folders:
            chain = [self._at(folder / CATALOG_NAME)]
            for catalog in chain:
                chain += (each for each in map(self._at, catalog.followers) if each not in chain)
                yield from catalog.lookup(iri)

    def _at(self, path: Path) -> Catalog:
        if path not in self._by_name:
            self._by_name[path] = self._read(journal.real_path(path)) if journal.is_file(path) else Catalog()
        return self._by_name[path]

    def _read(self, path: Path) -> Catalog:
        if path not in self._by_real_path:
            text = ""
            try:
                root = parse_xml(text := read_text(path))
            except ReadError as error:
                self.findings.append(_broken(error, text, path))
                root = _Salvager(text).root
            _collect(root, file_iri(path), self._by_real_path.setdefault(path, Catalog()))
        return self._by_real_path[path]


def _broken(error: ReadError, text: str, path: Path) -> Finding:
    finding = unreadable(BROKEN_CATALOG, error, display_path(path))
    if not re.search(r"^<{7} ", text, re.MULTILINE):
        return finding
    advice = "A merge was left unfinished: keep the right entries, and delete the lines <<<<<<<, ======= and >>>>>>>."
    return replace(finding, help=advice)


class _Salvager(HTMLParser):
    """The entries of a catalog that is not well-formed XML, so that one slip does not hide every import."""

    def __init__(self, text: str) -> None:
        super().__init__()
        self.root = Element("catalog", {}, 1, 1)
        self._groups = [self.root]
        with suppress(AssertionError):
            self.feed(text)

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        element = Element(tag, {name: value or "" for name, value in attrs}, *self.getpos())
        self._groups[-1].content.append(element)
        if element.local_name in _GROUPS and len(self._groups) < MAX_NESTING:
            self._groups.append(element)

    def handle_endtag(self, tag: str) -> None:
        if self._groups[1:] and tag == self._groups[-1].name:
            self._groups.pop()


def _collect(element: Element, base: str, catalog: Catalog) -> None:
    # The salvager knows names only in lower case.
    kind, attributes = element.local_name.lower(), {key.lower(): value for key, value in element.attributes.items()}

    def address(key: str, against: str) -> str:
        # Catalogs written on Windows hold backslashes, and Protégé leaves brackets and spaces unescaped.
        written = attributes.get(key, "").replace("\\", "/")
        return urljoin(against, re.sub(r"[\[\]]", lambda m: f"%{ord(m[0]):X}", written))

    base = address("xml:base", base)
    if kind == "uri":
        catalog.entries.setdefault(attributes.get("name", ""), []).append(address("uri", base))
    elif kind == "rewriteuri":
        catalog.rewrites[attributes.get("uristartstring", "")] = address("rewriteprefix", base)
    elif kind == "nextcatalog" and (follower := local_path(address("catalog", base))):
        catalog.followers.append(follower)
    for child in element.children:
        _collect(child, base, catalog)
