"""Protégé's catalog-v001.xml: which local file stands for an ontology IRI."""

import re
from dataclasses import dataclass, field
from pathlib import Path
from urllib.parse import urljoin, urlsplit
from urllib.request import url2pathname

from ontoproof.base.paths import file_iri
from ontoproof.syntax.decoding import read_text
from ontoproof.syntax.xml_tree import Element, parse_xml

CATALOG_NAME = "catalog-v001.xml"


def local_path(iri: str) -> Path | None:
    """The path that a file: IRI names. One on another host is not local."""
    try:
        parts = urlsplit(iri)
    except ValueError:
        return None
    is_local = parts.scheme == "file" and parts.netloc in ("", "localhost") and not parts.path.startswith("//")
    return Path(url2pathname(parts.path)) if is_local and "%00" not in parts.path else None


@dataclass
class Catalog:
    entries: dict[str, str] = field(default_factory=dict)
    rewrites: dict[str, str] = field(default_factory=dict)
    # The catalogs that this one hands over to.
    followers: list[Path] = field(default_factory=list)

    def lookup(self, iri: str) -> Path | None:
        if iri in self.entries:
            return local_path(self.entries[iri])
        start = max((start for start in self.rewrites if iri.startswith(start)), key=len, default=None)
        return None if start is None else local_path(self.rewrites[start] + iri[len(start) :])


def read_catalog(path: Path) -> Catalog:
    """Raises ReadError."""
    catalog = Catalog()
    _collect(parse_xml(read_text(path)), file_iri(path), catalog)
    return catalog


def _collect(element: Element, base: str, catalog: Catalog) -> None:
    def address(key: str, against: str) -> str:
        # Catalogs written on Windows hold backslashes, and Protégé leaves brackets and spaces unescaped.
        return urljoin(
            against, re.sub(r"[\[\]]", lambda m: f"%{ord(m[0]):X}", element.attributes.get(key, "").replace("\\", "/"))
        )

    base = address("xml:base", base)
    if element.local_name == "uri":
        catalog.entries.setdefault(element.attributes.get("name", ""), address("uri", base))
    elif element.local_name == "rewriteURI":
        catalog.rewrites[element.attributes.get("uriStartString", "")] = address("rewritePrefix", base)
    elif element.local_name == "nextCatalog" and (follower := local_path(address("catalog", base))):
        catalog.followers.append(follower)
    for child in element.children:
        _collect(child, base, catalog)
