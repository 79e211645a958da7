from ontoproof.base.rule import Rule

SKOS_UNTAGGED_LABEL = Rule(
    "skos-untagged-label",
    "lint",
    "warning",
    problem="A concept's label has no language tag, so a reader who asks for a language does not get it.",
    remedy='Add the tag, as in `"draft"@en`.',
)
