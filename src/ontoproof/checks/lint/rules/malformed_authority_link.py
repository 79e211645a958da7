from ontoproof.base.rule import Rule

MALFORMED_AUTHORITY_LINK = Rule(
    "malformed-authority-link",
    "lint",
    "warning",
    problem="A link of identity to VIAF, Wikidata, ULAN or GeoNames is not the IRI that the authority's own data "
    "uses, so nothing joins on it. It is an error if it holds no well-formed identifier.",
    remedy="Write the IRI of the entry, not the address of its web page.",
)
