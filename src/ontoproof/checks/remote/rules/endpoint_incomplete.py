from ontoproof.base.example import Example
from ontoproof.base.rule import Rule

ENDPOINT_INCOMPLETE = Rule(
    "endpoint-incomplete",
    "shapes",
    "error",
    problem="With `--endpoint`, the server sent only part of the answer that a shape or a question needs.",
    remedy="Raise the server's limits on rows and time, and check while nothing writes to it.",
    fixed=True,
    example=Example(
        both={
            "shapes/book.ttl": """
                :BookShape a sh:NodeShape ; sh:targetClass :Book ; sh:property [ sh:path :title ; sh:minCount 1 ] .
            """,
            "data/books.ttl": """
                :ulysses a :Book ; :title "Ulysses" .
                :emma a :Book ; :title "Emma" .
            """,
        },
        commands=("ontoproof check --endpoint URL",),
        bad_when="The server holds the data, but cuts every answer off after one row.",
        good_when="The server holds the data, and sends every row.",
    ),
)
