"""Terms and statements as they are spelt in Turtle."""

import hashlib
import re
from urllib.parse import quote

from ontoproof.archive.terms import ARCH
from ontoproof.rdf.terms import NamedNode
from ontoproof.rdf.turtle_writer import quoted

# A predicate and its object. One whose object is empty is left out.
Statement = tuple[str, str]

PREFIXES = {
    "arch": ARCH.iri,
    "foaf": "http://xmlns.com/foaf/0.1/",
    "madsrdf": "http://www.loc.gov/mads/rdf/v1#",
    "owl": "http://www.w3.org/2002/07/owl#",
    "skos": "http://www.w3.org/2004/02/skos/core#",
    "skosxl": "http://www.w3.org/2008/05/skos-xl#",
    "type": "https://w3id.org/ontoproof/archive/type/",
    "xsd": "http://www.w3.org/2001/XMLSchema#",
}
_WEB_ADDRESS = re.compile(r"https?://[^\s/]\S*", re.IGNORECASE)


def text(value: str, language: str = "") -> str:
    return (quoted(value) + (f"@{language}" if language else "")) if value else ""


def segment(name: str) -> str:
    """A name as one step of an IRI's path. Different names stay different."""
    return quote(name, safe="") if name.strip(".") else name.replace(".", "%2E")


def digest(*parts: str) -> str:
    return hashlib.sha256("\0".join(parts).encode()).hexdigest()[:16]


def below(iri: str, step: str) -> str:
    return f"{iri[:-1]}/{step}>"


def web_address(value: str) -> str:
    """An http or https address that is valid as an IRI, else nothing."""
    value = re.sub(r'[ <>"{}|\\^`]', lambda match: quote(match[0]), value.strip())
    if not _WEB_ADDRESS.fullmatch(value):
        return ""
    scheme, _, rest = value.partition(":")
    try:
        return NamedNode(f"{scheme.lower()}:{rest}").value
    except ValueError:
        return ""


def web_url(value: str) -> Statement:
    address = web_address(value)
    return "arch:webURL", address and f"{quoted(address)}^^xsd:anyURI"
