from ontoproof.base.rule import Rule

MISSING_TRANSLATION = Rule(
    "missing-translation",
    "lint",
    "warning",
    problem="A term's label or definition is missing in one of the ontology's languages.",
    remedy="Add it in that language, or set `ontology.languages` to the languages that you keep complete.",
)
