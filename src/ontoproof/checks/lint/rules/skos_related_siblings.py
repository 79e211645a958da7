from ontoproof.base.rule import Rule

SKOS_RELATED_SIBLINGS = Rule(
    "skos-related-siblings",
    "lint",
    "info",
    problem="Two concepts with one parent are also related. ISO 25964 wants that only where their meanings overlap.",
    remedy="Remove the link if having one parent is all that they share.",
)
