from ontoproof.base.rule import Rule

ENDPOINT_INCOMPLETE = Rule(
    "endpoint-incomplete",
    "shapes",
    "error",
    problem="With `--endpoint`, the server sent only part of the answer that a shape or a question needs.",
    remedy="Raise the server's limits on rows and time, and check while nothing writes to it.",
    fixed=True,
)
