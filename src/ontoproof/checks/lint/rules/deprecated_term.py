from ontoproof.base.rule import Rule

DEPRECATED_TERM = Rule(
    "deprecated-term",
    "lint",
    "warning",
    problem="A statement about something current uses a term that is marked as deprecated.",
    remedy="Use the term that replaces it.",
)
