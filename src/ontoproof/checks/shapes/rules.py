"""The rules of the shapes stage."""

from ontoproof.base.rule import Rule

SHAPE_VIOLATION = Rule(
    "shape-violation",
    "shapes",
    "error",
    problem="A record breaks a constraint of a SHACL shape. A shape with `sh:severity sh:Warning` or `sh:Info` gives "
    "a warning or a note instead of an error.",
    remedy="Mend the record, or the constraint if the record is right.",
)
BROKEN_SHAPE = Rule(
    "broken-shape",
    "shapes",
    "error",
    problem="A constraint or a target could not be run: it is malformed, it needs an extension such as SHACL-JS, or "
    "its query reported a failure.",
    remedy="Mend it at the marked place, or switch its shape off with `sh:deactivated true`.",
    fixed=True,
)
SHAPES_TIMEOUT = Rule(
    "shapes-timeout",
    "shapes",
    "error",
    problem="Validation reached the time limit, so the data is not known to fit the shapes.",
    remedy="Simplify this shape's queries and patterns, or allow more time with `--timeout`.",
    fixed=True,
)
SHAPE_WITHOUT_TARGET = Rule(
    "shape-without-target",
    "shapes",
    "warning",
    problem="A shape checks nothing: it has no target and no shape uses it, or its target is an unknown term, or no "
    "shape at all meets a node. Shapes that merely find no node in this data are listed in one note.",
    remedy="Give the shape a target such as `sh:targetClass`, use it from another shape, or remove it.",
)
INEFFECTIVE_CONSTRAINT = Rule(
    "ineffective-constraint",
    "shapes",
    "error",
    problem="A statement in a shape checks nothing, though it looks as if it did: a misspelt `sh:mincount`, or "
    "`sh:qualifiedMinCount` without `sh:qualifiedValueShape`.",
    remedy="Correct or complete the constraint, or remove the statement.",
)
UNAPPLIED_INFERENCE = Rule(
    "unapplied-inference",
    "shapes",
    "error",
    problem="The shapes ask for inferred statements, with `sh:rule`, `sh:values` or `sh:entailment`. Ontoproof does "
    "not add them, so the shapes saw less than their author meant.",
    remedy="State those statements in the data, or waive this rule if no constraint depends on them.",
)

RULES = (
    SHAPE_VIOLATION,
    BROKEN_SHAPE,
    SHAPES_TIMEOUT,
    SHAPE_WITHOUT_TARGET,
    INEFFECTIVE_CONSTRAINT,
    UNAPPLIED_INFERENCE,
)
