from ontoproof.base.rule import Rule

SKOS_ORPHAN = Rule(
    "skos-orphan",
    "lint",
    "warning",
    problem="In a vocabulary with a hierarchy, a concept that is not a top concept has no broader, narrower or "
    "related one.",
    remedy="Give it a parent, or make it a top concept.",
)
