from ontoproof.base.rule import Rule

MISSING_LABEL = Rule(
    "missing-label",
    "lint",
    "warning",
    problem="A class or property has no label, so editors and documentation show its IRI.",
    remedy="Add an `rdfs:label`.",
)
