from ontoproof.base.rule import Rule

SKOS_LABEL_CLASH = Rule(
    "skos-label-clash",
    "lint",
    "error",
    problem="One text is two of a concept's preferred, alternative and hidden labels (S13, S58).",
    remedy="Keep it in one of the three.",
)
