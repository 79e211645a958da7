from ontoproof.base.rule import Rule

SHAPE_VIOLATION = Rule(
    "shape-violation",
    "shapes",
    "error",
    problem="A record breaks a constraint of a SHACL shape. A shape with `sh:severity sh:Warning` or `sh:Info` gives "
    "a warning or a note instead of an error.",
    remedy="Mend the record, or the constraint if the record is right.",
)
