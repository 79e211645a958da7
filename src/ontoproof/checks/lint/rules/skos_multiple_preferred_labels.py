from ontoproof.base.rule import Rule

SKOS_MULTIPLE_PREFERRED_LABELS = Rule(
    "skos-multiple-preferred-labels",
    "lint",
    "error",
    problem="A concept has more than one preferred label in a language (S14).",
    remedy="Keep one, and make the others alternative labels.",
)
