from ontoproof.base.example import Example
from ontoproof.base.rule import Rule

ENDPOINT_FAILED = Rule(
    "endpoint-failed",
    "shapes",
    "error",
    problem="With `--endpoint`, a shape or a question was not checked: the server could not be reached, refused the "
    "query, took too long, holds no data or sent something other than SPARQL results.",
    remedy="Check the address, the credentials and the server's log, or allow more time with `--timeout`.",
    fixed=True,
    example=Example(
        both={
            "shapes/book.ttl": """
                :BookShape a sh:NodeShape ; sh:targetClass :Book ; sh:property [ sh:path :title ; sh:minCount 1 ] .
            """,
            "data/books.ttl": ':ulysses a :Book ; :title "Ulysses" .',
        },
        commands=("ontoproof check --endpoint URL",),
        bad_when="The server refuses the queries, because it wants a password.",
        good_when="The server holds the data, and answers.",
    ),
)
