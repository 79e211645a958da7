from ontoproof.base.rule import Rule

DUPLICATE_DEFINITION = Rule(
    "duplicate-definition",
    "lint",
    "warning",
    problem="Two terms have the same definition.",
    remedy="Say in each definition what sets the term apart, or merge the terms.",
)
