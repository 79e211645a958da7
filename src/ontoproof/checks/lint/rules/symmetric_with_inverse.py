from ontoproof.base.rule import Rule

SYMMETRIC_WITH_INVERSE = Rule(
    "symmetric-with-inverse",
    "lint",
    "warning",
    problem="A symmetric property has another property as its inverse, which makes the two the same.",
    remedy="Remove the inverse, or the symmetry.",
)
