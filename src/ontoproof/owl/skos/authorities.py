"""The outside authority files whose addresses can be judged by their form."""

import re
from dataclasses import dataclass


@dataclass(frozen=True)
class Authority:
    name: str
    # Any address that is meant for one of its entries.
    claims: str
    # The addresses under which it publishes its data.
    valid: str
    # Another address of an entry, such as that of its web page. The group is the identifier.
    variant: str
    template: str
    example: str

    def is_valid(self, iri: str) -> bool:
        return bool(re.fullmatch(self.valid, iri))

    def repaired(self, iri: str) -> str | None:
        """The proper address, if this one holds a well-formed identifier."""
        found = re.search(self.variant, iri, re.IGNORECASE)
        return self.template.format(found[1].upper()) if found else None


_END = r"(?:[/#?&]|\.[a-z]+$|$)"
VIAF = Authority(
    "VIAF",
    r"(?:www\.)?viaf\.org/",
    r"http://viaf\.org/viaf/(?:[1-9][0-9]{0,21}|sourceID/.+)",
    rf"/viaf/([1-9][0-9]{{0,21}}){_END}",
    "http://viaf.org/viaf/{}",
    "NUMBER",
)
WIKIDATA = Authority(
    "Wikidata",
    r"(?:www\.|m\.)?wikidata\.org/",
    r"http://www\.wikidata\.org/(?:entity/(?:[QP][1-9][0-9]*|L[1-9][0-9]*(?:-[FS][0-9]+)?)|prop/(?:[a-z-]+/)*P[0-9]+)",
    rf"[/:]([QPL][1-9][0-9]*){_END}",
    "http://www.wikidata.org/entity/{}",
    "QNUMBER",
)
ULAN = Authority(
    "ULAN",
    r"vocab\.getty\.edu/(?:page/)?ulan/|(?:www\.)?getty\.edu/vow/ULAN",
    r"http://vocab\.getty\.edu/ulan/500[0-9]{6}(?:-agent)?",
    rf"[/=](500[0-9]{{6}})(?:-agent)?{_END}",
    "http://vocab.getty.edu/ulan/{}",
    "500NNNNNN",
)
GEONAMES = Authority(
    "GeoNames",
    r"(?:www\.|sws\.)?geonames\.org/(?!ontology)",
    r"https?://sws\.geonames\.org/[1-9][0-9]*/",
    rf"\.org/([1-9][0-9]*){_END}",
    "https://sws.geonames.org/{}/",
    "NUMBER",
)
_ALL = (VIAF, WIKIDATA, ULAN, GEONAMES)
_CLAIMS = re.compile("https?://(?:" + "|".join(f"({each.claims})" for each in _ALL) + ")", re.IGNORECASE)


def authority_of(iri: str) -> Authority | None:
    found = _CLAIMS.match(iri)
    return _ALL[found.lastindex - 1] if found and found.lastindex else None
