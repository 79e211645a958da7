from ontoproof.base.rule import Rule

WRONG_INVERSE = Rule(
    "wrong-inverse",
    "lint",
    "warning",
    problem="Two properties are inverses, but the domain of one is unrelated to the range of the other.",
    remedy="Swap or correct the domain and range, or remove `owl:inverseOf`.",
)
