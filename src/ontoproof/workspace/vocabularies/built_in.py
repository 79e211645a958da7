"""The standard vocabularies whose signatures come with Ontoproof, and the IRIs by which people import them."""

import re
from dataclasses import dataclass
from pathlib import Path

_FOLDER = Path(__file__).parent / "standard"
_DCMI_SITE = r"dublincore\.org/(?:[\w-]+/)*"


@dataclass(frozen=True)
class Standard:
    title: str
    name: str
    namespace: str
    iri: str
    # Its documents and dated versions, without scheme, www, extension and final # or /.
    addresses: str

    @property
    def path(self) -> Path:
        return _FOLDER / f"{self.name}.ttl"

    @property
    def spellings(self) -> tuple[str, ...]:
        return self.iri, self.namespace


STANDARDS = (
    Standard(
        "SKOS",
        "skos",
        "http://www.w3.org/2004/02/skos/core#",
        "http://www.w3.org/2004/02/skos/core",
        r"w3\.org/(?:2004/02/skos/core|(?:2009/08/skos-reference|TR/skos-reference)/skos(?:-owl1-dl)?)",
    ),
    Standard(
        "SKOS-XL",
        "skos-xl",
        "http://www.w3.org/2008/05/skos-xl#",
        "http://www.w3.org/2008/05/skos-xl",
        r"w3\.org/(?:2008/05|2009/08/skos-reference|TR/skos-reference)/skos-xl",
    ),
    Standard(
        "DCMI terms",
        "dcterms",
        "http://purl.org/dc/terms/",
        "http://purl.org/dc/terms/",
        rf"purl\.org/dc/terms|{_DCMI_SITE}(?:dcterms|dublin_core_terms)",
    ),
    Standard(
        "Dublin Core elements",
        "dc",
        "http://purl.org/dc/elements/1.1/",
        "http://purl.org/dc/elements/1.1/",
        rf"purl\.org/dc/elements/1\.1|{_DCMI_SITE}(?:dcelements|dces|dublin_core_elements)",
    ),
    Standard(
        "DCMI types",
        "dcmitype",
        "http://purl.org/dc/dcmitype/",
        "http://purl.org/dc/dcmitype/",
        rf"purl\.org/dc/dcmitype|{_DCMI_SITE}(?:dctype|dublin_core_type)",
    ),
    Standard(
        "DCAM",
        "dcam",
        "http://purl.org/dc/dcam/",
        "http://purl.org/dc/dcam/",
        rf"purl\.org/dc/dcam|{_DCMI_SITE}(?:dcam|dublin_core_abstract_model)",
    ),
    Standard(
        "FOAF",
        "foaf",
        "http://xmlns.com/foaf/0.1/",
        "http://xmlns.com/foaf/0.1/",
        r"xmlns\.com/foaf/(?:0\.1|spec)(?:/index|/20140114)?",
    ),
    Standard(
        "PROV-O",
        "prov-o",
        "http://www.w3.org/ns/prov#",
        "http://www.w3.org/ns/prov-o#",
        r"w3\.org/ns/prov(?:-o)?(?:-20130430)?",
    ),
)


def standard_named(iri: str) -> Standard | None:
    address = re.fullmatch(r"https?://(?:www\.)?(.*?)(?:\.(?:rdf|owl|ttl|nt|n3|jsonld))?[#/]*", iri)
    return next((each for each in STANDARDS if address and re.fullmatch(each.addresses, address[1])), None)
