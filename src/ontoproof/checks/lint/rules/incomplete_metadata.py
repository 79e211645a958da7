from ontoproof.base.rule import Rule

INCOMPLETE_METADATA = Rule(
    "incomplete-metadata",
    "lint",
    "info",
    problem="The header lacks something that registries read: a creator, a date, a version IRI, or the preferred "
    "prefix and namespace.",
    remedy="Add it to the header.",
)
