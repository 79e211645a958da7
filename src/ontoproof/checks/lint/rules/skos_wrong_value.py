from ontoproof.base.rule import Rule

SKOS_WRONG_VALUE = Rule(
    "skos-wrong-value",
    "lint",
    "error",
    problem='A concept has text where SKOS takes a resource, as in `skos:broader "Poetry"`, or a resource where it '
    "takes text.",
    remedy="Link to the concept's IRI. For a label that is a resource, use the SKOS-XL property.",
)
