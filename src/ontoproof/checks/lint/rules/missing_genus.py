from ontoproof.base.rule import Rule

MISSING_GENUS = Rule(
    "missing-genus",
    "lint",
    "info",
    problem="A class is equivalent to a bare restriction, so anything at all that meets the restriction becomes a "
    "member.",
    remedy="Intersect the restriction with the class's parent.",
)
