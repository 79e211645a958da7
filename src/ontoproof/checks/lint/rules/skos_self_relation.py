from ontoproof.base.rule import Rule

SKOS_SELF_RELATION = Rule(
    "skos-self-relation",
    "lint",
    "warning",
    problem="A concept is related or matched to itself.",
    remedy="Link it to the concept that was meant, or remove the link.",
)
