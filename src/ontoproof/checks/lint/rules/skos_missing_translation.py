from ontoproof.base.rule import Rule

SKOS_MISSING_TRANSLATION = Rule(
    "skos-missing-translation",
    "lint",
    "warning",
    problem="A concept has no preferred label in a language that at least half of its scheme has.",
    remedy="Add one.",
)
