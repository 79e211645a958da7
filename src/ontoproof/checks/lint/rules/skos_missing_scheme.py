from ontoproof.base.rule import Rule

SKOS_MISSING_SCHEME = Rule(
    "skos-missing-scheme",
    "lint",
    "info",
    problem="The files have a concept scheme, but a concept with no parent is in none.",
    remedy="Add `skos:inScheme` or `skos:topConceptOf`.",
)
