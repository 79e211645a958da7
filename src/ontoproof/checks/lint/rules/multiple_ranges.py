from ontoproof.base.rule import Rule

MULTIPLE_RANGES = Rule(
    "multiple-ranges",
    "lint",
    "warning",
    problem="A property has several ranges, none of them below the others. They all hold at once: every value must be "
    "in each of them.",
    remedy="For “either”, state one range that is an `owl:unionOf` or a common parent. For “both”, use "
    "`owl:intersectionOf`.",
)
