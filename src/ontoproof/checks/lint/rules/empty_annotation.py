from ontoproof.base.rule import Rule

EMPTY_ANNOTATION = Rule(
    "empty-annotation",
    "lint",
    "warning",
    problem="A label or definition is blank, or a definition only repeats the label.",
    remedy="Write the text, or remove the statement.",
)
