from ontoproof.base.rule import Rule

SKOS_AMBIGUOUS_TERM = Rule(
    "skos-ambiguous-term",
    "lint",
    "warning",
    problem="A non-preferred term leads to two concepts of one scheme, or is the preferred label of another.",
    remedy="Add a qualifier in brackets, or keep the term for one concept.",
)
