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
