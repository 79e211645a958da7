from ontoproof.base.rule import Rule

RECURSIVE_DEFINITION = Rule(
    "recursive-definition",
    "lint",
    "info",
    problem="A class occurs in the expression that it is equivalent to.",
    remedy="Define it by other terms, and state the rest with `rdfs:subClassOf`.",
)
