from ontoproof.base.rule import Rule

DUPLICATE_LABEL = Rule(
    "duplicate-label",
    "lint",
    "warning",
    problem="Two classes, or two properties, have the same label in one language, so readers cannot tell them apart.",
    remedy="Reword one label, or merge the terms if they mean the same.",
)
