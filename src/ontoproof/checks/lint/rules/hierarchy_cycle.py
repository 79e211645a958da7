from ontoproof.base.rule import Rule

HIERARCHY_CYCLE = Rule(
    "hierarchy-cycle",
    "lint",
    "warning",
    problem="Classes or properties lie below each other in a circle, which makes all of them equivalent.",
    remedy="Remove the link that points the wrong way. If they are meant to be the same, state the equivalence.",
)
