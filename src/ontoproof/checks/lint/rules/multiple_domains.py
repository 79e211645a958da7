from ontoproof.base.rule import Rule

MULTIPLE_DOMAINS = Rule(
    "multiple-domains",
    "lint",
    "warning",
    problem="A property has several domains, none of them below the others. They all hold at once: every subject is "
    "inferred to be in each of them.",
    remedy="For “either”, state one domain that is an `owl:unionOf` or a common parent. For “both”, use "
    "`owl:intersectionOf`.",
)
