from ontoproof.base.example import Example
from ontoproof.base.rule import Rule

ENDPOINT_UNSUPPORTED = Rule(
    "endpoint-unsupported",
    "shapes",
    "error",
    problem="With `--endpoint`, a shape or a question cannot be checked: it turns on a spelling or datatype that the "
    "server does not keep, or its data is too large to copy and the server cannot do the work.",
    remedy="Use values that the server keeps, raise `endpoint.max-triples`, or check a dump of the data as a file.",
    fixed=True,
    example=Example(
        both={"data/books.ttl": ":ulysses a :Book ; :price 9.50 ."},
        bad={"shapes/book.ttl": ":BookShape sh:targetClass :Book ; sh:property [ sh:path :price ; sh:in ( 9.50 ) ] ."},
        good={
            "shapes/book.ttl": """
                :BookShape sh:targetClass :Book ; sh:property [ sh:path :price ; sh:maxInclusive 9.50 ] .
            """
        },
        commands=("ontoproof check --endpoint URL",),
        bad_when="The server keeps the price as 9.5, which is another term than the one in the list.",
        good_when="The server keeps the price as 9.5, which has the same value as the limit.",
    ),
)
