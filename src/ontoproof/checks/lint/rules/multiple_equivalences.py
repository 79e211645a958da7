from ontoproof.base.rule import Rule

MULTIPLE_EQUIVALENCES = Rule(
    "multiple-equivalences",
    "lint",
    "info",
    problem="A class is equivalent to several class expressions, which makes those equivalent to each other.",
    remedy="If the conditions are meant to hold together, join them in one `owl:intersectionOf`.",
)
