from ontoproof.base.rule import Rule

MISSING_DISJOINTNESS = Rule(
    "missing-disjointness",
    "lint",
    "info",
    problem="No OWL class is disjoint with any other, so the reasoner cannot notice a thing that is put in the wrong "
    "class.",
    remedy="State which classes share no members, with `owl:disjointWith` or `owl:AllDisjointClasses`.",
)
