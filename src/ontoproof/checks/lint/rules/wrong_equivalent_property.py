from ontoproof.base.rule import Rule

WRONG_EQUIVALENT_PROPERTY = Rule(
    "wrong-equivalent-property",
    "lint",
    "warning",
    problem="Two properties of the ontology are equivalent, but their domains or their ranges are unrelated.",
    remedy="Correct the domains and ranges, or remove `owl:equivalentProperty`.",
)
