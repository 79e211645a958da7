from ontoproof.base.rule import Rule

SKOS_MISSING_TOP_CONCEPT = Rule(
    "skos-missing-top-concept",
    "lint",
    "warning",
    problem="A scheme has a hierarchy but no top concept, or a concept with no parent is not among its top concepts. "
    "Browsing from the top misses that branch.",
    remedy="Add `skos:topConceptOf`, or a parent.",
)
