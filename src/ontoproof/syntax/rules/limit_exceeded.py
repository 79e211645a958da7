from ontoproof.base.rule import Rule

LIMIT_EXCEEDED = Rule(
    "limit-exceeded",
    "parse",
    "error",
    problem="A file is larger, nests more deeply or expands further than the stated limits allow.",
    remedy="Split or flatten the file.",
    fixed=True,
)
