from ontoproof.base.rule import Rule

WRONG_TRANSITIVE = Rule(
    "wrong-transitive",
    "lint",
    "warning",
    problem="A transitive property has a domain and a range that are unrelated, so the middle of each chain is put in "
    "both.",
    remedy="Give it the same domain and range, or remove the transitivity.",
)
