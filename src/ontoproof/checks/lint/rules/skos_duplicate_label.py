from ontoproof.base.rule import Rule

SKOS_DUPLICATE_LABEL = Rule(
    "skos-duplicate-label",
    "lint",
    "warning",
    problem="Concepts of one scheme have the same preferred label in a language.",
    remedy="Merge them, or tell them apart with a qualifier in brackets.",
)
