from ontoproof.base.rule import Rule

SKOS_TOP_CONCEPT_WITH_PARENT = Rule(
    "skos-top-concept-with-parent",
    "lint",
    "warning",
    problem="A top concept has a broader concept in the same scheme.",
    remedy="Remove one of the two statements.",
)
