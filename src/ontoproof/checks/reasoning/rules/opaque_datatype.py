from ontoproof.base.rule import Rule

OPAQUE_DATATYPE = Rule(
    "opaque-datatype",
    "reason",
    "warning",
    problem="The reasoner knows nothing of a datatype's values, so it cannot check them against ranges and "
    "restrictions.",
    remedy="Define the datatype with `owl:equivalentClass` and use built-in datatypes on values, or check them with "
    "a shape.",
)
