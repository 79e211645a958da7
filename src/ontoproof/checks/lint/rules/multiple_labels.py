from ontoproof.base.rule import Rule

MULTIPLE_LABELS = Rule(
    "multiple-labels",
    "lint",
    "warning",
    problem="A term has several labels in one language, and each tool picks its own.",
    remedy="Keep one, and make the others `skos:altLabel`.",
)
