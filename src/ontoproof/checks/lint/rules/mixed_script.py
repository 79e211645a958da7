from ontoproof.base.rule import Rule

MIXED_SCRIPT = Rule(
    "mixed-script",
    "lint",
    "warning",
    problem="A word in an IRI, a label or an identifier has a look-alike letter from another alphabet, so searches "
    "and joins miss it.",
    remedy="Retype the word in one alphabet.",
)
