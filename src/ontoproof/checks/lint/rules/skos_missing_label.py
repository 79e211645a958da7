from ontoproof.base.rule import Rule

SKOS_MISSING_LABEL = Rule(
    "skos-missing-label",
    "lint",
    "warning",
    problem="A concept has no preferred label, or a scheme or a collection has no label or title.",
    remedy="Add `skos:prefLabel`.",
)
