from ontoproof.base.rule import Rule

KNOWN_FAILURE = Rule(
    "known-failure",
    "questions",
    "info",
    problem="A competency question marked `# known-failure:` still fails.",
    remedy="Remove the mark once the ontology can answer the question.",
)
