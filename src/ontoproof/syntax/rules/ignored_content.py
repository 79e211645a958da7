from ontoproof.base.rule import Rule

IGNORED_CONTENT = Rule(
    "ignored-content",
    "parse",
    "warning",
    problem="JSON-LD drops a key that its context does not map and a statement with a malformed IRI, so neither was "
    "checked.",
    remedy="Add the key to the context, or mend the IRI.",
)
