from ontoproof.base.rule import Rule

NAMING_CONVENTION = Rule(
    "naming-convention",
    "lint",
    "info",
    problem="A term's name departs from the capitalisation or the word separator that nearly all terms of its kind "
    "have.",
    remedy="Rename it before it is published; afterwards, waive the rule for it.",
)
