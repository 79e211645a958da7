from ontoproof.base.rule import Rule

SKOS_DUPLICATE_NOTATION = Rule(
    "skos-duplicate-notation",
    "lint",
    "warning",
    problem="Concepts of one scheme have the same notation.",
    remedy="Give each its own.",
)
