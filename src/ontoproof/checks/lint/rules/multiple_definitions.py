from ontoproof.base.rule import Rule

MULTIPLE_DEFINITIONS = Rule(
    "multiple-definitions",
    "lint",
    "warning",
    problem="A term has several definitions in one language.",
    remedy="Keep one, and make the others `skos:scopeNote` or `skos:example`.",
)
