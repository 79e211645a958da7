"""The rules of a check against a SPARQL server. The shapes and questions stages both report them."""

from ontoproof.base.rule import Rule

ENDPOINT_FAILED = Rule(
    "endpoint-failed",
    "shapes",
    "error",
    problem="With `--endpoint`, a shape or a question was not checked: the server could not be reached, refused the "
    "query, took too long, holds no data or sent something other than SPARQL results.",
    remedy="Check the address, the credentials and the server's log, or allow more time with `--timeout`.",
    fixed=True,
)
ENDPOINT_INCOMPLETE = Rule(
    "endpoint-incomplete",
    "shapes",
    "error",
    problem="With `--endpoint`, the server sent only part of the answer that a shape or a question needs.",
    remedy="Raise the server's limits on rows and time, and check while nothing writes to it.",
    fixed=True,
)
ENDPOINT_UNSUPPORTED = Rule(
    "endpoint-unsupported",
    "shapes",
    "error",
    problem="With `--endpoint`, a shape or a question cannot be checked through SPARQL: for instance, it needs to "
    "name a blank node, or to hold more rows at once than the limit allows.",
    remedy="Give the blank nodes IRIs, simplify the shape or query, or check a dump of the data as a file.",
    fixed=True,
)

RULES = (ENDPOINT_FAILED, ENDPOINT_INCOMPLETE, ENDPOINT_UNSUPPORTED)
