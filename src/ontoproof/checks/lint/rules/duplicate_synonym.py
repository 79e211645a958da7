from ontoproof.base.rule import Rule

DUPLICATE_SYNONYM = Rule(
    "duplicate-synonym",
    "lint",
    "info",
    problem="A term's synonym repeats its own label, or is also an exact synonym of another term.",
    remedy="Remove the synonym, or qualify it.",
)
