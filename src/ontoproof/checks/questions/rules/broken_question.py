from ontoproof.base.rule import Rule

BROKEN_QUESTION = Rule(
    "broken-question",
    "questions",
    "error",
    problem="A competency question could not be run: its query, its header or its expected rows are malformed, or it "
    "reached the time limit.",
    remedy="Mend it at the marked place.",
    fixed=True,
)
