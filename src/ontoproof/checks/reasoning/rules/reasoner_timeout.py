from ontoproof.base.rule import Rule

REASONER_TIMEOUT = Rule(
    "reasoner-timeout",
    "reason",
    "error",
    problem="HermiT reached the time limit without a verdict.",
    remedy="Allow more time with `--timeout`. Large cardinalities, enumerations, keys and many property chains are "
    "the usual costs.",
    fixed=True,
)
