from ontoproof.base.rule import Rule

UNMARKED_DEPRECATION = Rule(
    "unmarked-deprecation",
    "lint",
    "warning",
    problem="A term has a replacement, an “obsolete” label or an `owl:deprecated` value that is not a boolean, and "
    "tools still take it as current.",
    remedy="State `owl:deprecated true`, with no quotes.",
)
