from ontoproof.base.rule import Rule

DEFINITION_WHITESPACE = Rule(
    "definition-whitespace",
    "lint",
    "info",
    problem="A one-line definition starts or ends with white space.",
    remedy="Remove the white space.",
)
