from ontoproof.base.rule import Rule

SELF_INVERSE = Rule(
    "self-inverse",
    "lint",
    "warning",
    problem="A property is its own inverse, which is a roundabout way to make it symmetric and often a slip.",
    remedy="Name the real inverse, or state `a owl:SymmetricProperty`.",
)
