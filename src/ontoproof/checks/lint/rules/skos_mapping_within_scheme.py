from ontoproof.base.rule import Rule

SKOS_MAPPING_WITHIN_SCHEME = Rule(
    "skos-mapping-within-scheme",
    "lint",
    "warning",
    problem="A mapping property joins two concepts of one scheme.",
    remedy="Use `skos:broader`, `skos:narrower` or `skos:related`, or merge the concepts.",
)
