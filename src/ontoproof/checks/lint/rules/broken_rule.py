from ontoproof.base.rule import Rule

BROKEN_RULE = Rule(
    "broken-rule",
    "lint",
    "error",
    problem="A project's own rule could not be run: it is malformed, its name is taken, or it reached the time limit.",
    remedy="Mend the rule's file at the marked place.",
    fixed=True,
)
