from ontoproof.base.rule import Rule

MISSING_DEFINITION = Rule(
    "missing-definition",
    "lint",
    "warning",
    problem="A class or property has no definition, so its users must guess what it means.",
    remedy="Add a `skos:definition` or an `rdfs:comment`.",
)
