from ontoproof.base.rule import Rule

STRAY_ANSWER = Rule(
    "stray-answer",
    "questions",
    "warning",
    problem="A question has a file of expected rows beside it that is not compared, because it expects something else.",
    remedy="Set `# expect: rows`, or remove the file.",
)
