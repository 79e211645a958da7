from ontoproof.base.rule import Rule

LABEL_WHITESPACE = Rule(
    "label-whitespace",
    "lint",
    "warning",
    problem="A label has white space at its start or end, a line break, a tab or a doubled space, so exact searches "
    "miss it.",
    remedy="Keep single spaces between the words, and no other white space.",
)
