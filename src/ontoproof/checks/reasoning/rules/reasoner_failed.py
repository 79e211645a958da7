from ontoproof.base.rule import Rule

REASONER_FAILED = Rule(
    "reasoner-failed",
    "reason",
    "error",
    problem="HermiT could not start, or stopped without a verdict.",
    remedy="If it ran out of memory, use a larger machine. If Java was not found, reinstall Ontoproof or set "
    "JAVA_HOME.",
    fixed=True,
)
