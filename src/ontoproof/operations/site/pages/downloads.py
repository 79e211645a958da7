"""The list of files to take away."""

from collections.abc import Iterator, Mapping
from pathlib import PurePosixPath

from ontoproof.operations.site.edition import Edition
from ontoproof.operations.site.page import Page

PAGE = "downloads.html"
_FORMATS = {".ttl": "Turtle", ".rdf": "RDF/XML", ".jsonld": "JSON-LD", ".tsv": "SSSOM"}


def offered(files: Mapping[str, bytes], name: str) -> list[tuple[str, str]]:
    """The syntax and the path of each file that has one graph."""
    return [(_FORMATS[path.suffix], str(path)) for path in map(PurePosixPath, files) if path.stem == name]


def pages(edition: Edition, files: Mapping[str, bytes]) -> Iterator[Page]:
    groups: dict[str, list[tuple[PurePosixPath, str, int]]] = {}
    for name, data in files.items():
        path = PurePosixPath(name)
        group = "mappings" if path.suffix == ".tsv" else path.stem
        groups.setdefault(group, []).append((path, _FORMATS[path.suffix], -(-len(data) // 1000)))
    yield Page(PAGE, edition.say("page.downloads"), "downloads.html", {"groups": groups})
