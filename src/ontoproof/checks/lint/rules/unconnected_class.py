from ontoproof.base.rule import Rule

UNCONNECTED_CLASS = Rule(
    "unconnected-class",
    "lint",
    "info",
    problem="A class has no parent, child or member, and no axiom or shape mentions it.",
    remedy="Place it in the hierarchy, or remove it.",
)
