from ontoproof.base.rule import Rule

MISSING_TITLE = Rule(
    "missing-title",
    "lint",
    "warning",
    problem="The ontology has no title.",
    remedy="Add `dcterms:title` to its header.",
)
