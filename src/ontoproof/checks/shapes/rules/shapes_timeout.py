from ontoproof.base.rule import Rule

SHAPES_TIMEOUT = Rule(
    "shapes-timeout",
    "shapes",
    "error",
    problem="Validation reached the time limit, so the data is not known to fit the shapes.",
    remedy="Simplify this shape's queries and patterns, or allow more time with `--timeout`.",
    fixed=True,
)
