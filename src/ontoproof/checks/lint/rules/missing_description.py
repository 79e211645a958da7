from ontoproof.base.rule import Rule

MISSING_DESCRIPTION = Rule(
    "missing-description",
    "lint",
    "warning",
    problem="The ontology does not say what it is about.",
    remedy="Add `dcterms:description` to its header.",
)
