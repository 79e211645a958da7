from ontoproof.base.rule import Rule

CATCH_ALL_CLASS = Rule(
    "catch-all-class",
    "lint",
    "info",
    problem="A class is named “other” or “miscellaneous”, so its meaning changes whenever it gets a sibling.",
    remedy="Put its members directly in the parent class.",
)
