from ontoproof.base.rule import Rule

INEFFECTIVE_CONSTRAINT = Rule(
    "ineffective-constraint",
    "shapes",
    "error",
    problem="A statement in a shape checks nothing, though it looks as if it did: a misspelt `sh:mincount`, or "
    "`sh:qualifiedMinCount` without `sh:qualifiedValueShape`.",
    remedy="Correct or complete the constraint, or remove the statement.",
)
