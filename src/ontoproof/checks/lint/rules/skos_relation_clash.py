from ontoproof.base.rule import Rule

SKOS_RELATION_CLASH = Rule(
    "skos-relation-clash",
    "lint",
    "error",
    problem="Two concepts are related, and one is also above the other, at any distance (S27).",
    remedy="Remove the association, or the hierarchical link that is wrong.",
)
