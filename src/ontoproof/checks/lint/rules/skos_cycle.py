from ontoproof.base.rule import Rule

SKOS_CYCLE = Rule(
    "skos-cycle",
    "lint",
    "error",
    problem="A concept is broader than itself, directly or through others. SKOS does not rule that out, but no "
    "thesaurus can mean it, and tools that walk the hierarchy loop or lose the branch.",
    remedy="Remove one of the links, or make it `skos:related`.",
)
