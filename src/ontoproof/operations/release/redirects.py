"""Apache rules that lead from an ontology's IRIs to the released files, in the form that w3id.org takes."""

import re
from collections.abc import Iterator, Sequence
from urllib.parse import unquote, urlsplit

from ontoproof.base.errors import OntoproofError
from ontoproof.operations.release.numbers import Number

PLACEHOLDER_URL = "https://example.org/releases"
_MEDIA_TYPES = {
    "ontology.ttl": "text/turtle",
    "ontology.jsonld": r"application/ld\+json",
    "ontology.nt": "application/n-triples",
    "ontology.rdf": r"application/rdf\+xml",
}
_ANY_NUMBER = r"([0-9]+\.[0-9]+\.[0-9]+)"


def checked_url(url: str | None) -> str:
    if url is not None and not re.fullmatch(r"https?://[\w.:~/@+%-]+", url, re.ASCII):
        raise OntoproofError("release.url must be a plain http or https address, with no spaces, query or fragment")
    return (url or PLACEHOLDER_URL).rstrip("/")


def htaccess(ontology: str, version_pattern: str, url: str, latest: Number, files: Sequence[str]) -> str:
    """For the folder that the ontology's IRI names. `version_pattern` is a version IRI with {version} in it."""
    base = ontology.rstrip("#/") + "/"
    # In a substitution, % starts a back-reference.
    url = url.replace("%", r"\%")
    types = {name: kind for name, kind in _MEDIA_TYPES.items() if name in files}
    lines = [
        f"# Content negotiation for {base[:-1]}",
        f"# This file belongs in the folder {urlsplit(base).path}",
        "Options -MultiViews",
        "RewriteEngine On",
        "",
        "# Each release, by its version IRI",
    ]
    if version_pattern.startswith(base):
        before, _, after = unquote(version_pattern.removeprefix(base).rstrip("#/")).partition("{version}")
        lines += _negotiation(f"^{re.escape(before)}{_ANY_NUMBER}{re.escape(after)}/?$", f"{url}/$1", types)
    else:
        lines.append("# Version IRIs lie outside this folder, and need rules where they lie.")
    lines += ["", "# The files of each release", f"RewriteRule ^{_ANY_NUMBER}/(.+)$ {url}/$1/$2 [R=302,NE,L]"]
    lines += ["", "# The ontology, and each module and term below it, lead to the latest release"]
    lines += _negotiation("^(.*)$", f"{url}/{latest}", types)
    return "\n".join(lines) + "\n"


def _negotiation(pattern: str, folder: str, types: dict[str, str]) -> Iterator[str]:
    # RDF types come first: some RDF clients list HTML as a last resort, and no browser lists RDF.
    for name, kind in (*types.items(), ("site/index.html", r"text/html|application/xhtml\+xml")):
        yield f"RewriteCond %{{HTTP_ACCEPT}} {kind} [NC]"
        yield f"RewriteRule {pattern} {folder}/{name} [R=303,NE,L]"
    yield f"RewriteRule {pattern} {folder}/ontology.ttl [R=303,NE,L]"
