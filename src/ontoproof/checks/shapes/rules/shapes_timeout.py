from ontoproof.base.example import Example
from ontoproof.base.rule import Rule

SHAPES_TIMEOUT = Rule(
    "shapes-timeout",
    "shapes",
    "error",
    problem="Validation reached the time limit or ran out of memory, so the data is not known to fit the shapes.",
    remedy="Simplify this shape's queries and patterns, or allow more time with `--timeout`.",
    fixed=True,
    example=Example(
        both={
            "data/books.ttl": """
                :ulysses a :Book ; :page 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20 .
            """,
        },
        bad={
            "ontoproof.toml": """
                version = 1
                check.timeout = 1
            """,
            "shapes/book.ttl": """
                :BookShape a sh:NodeShape ; sh:targetClass :Book ; sh:sparql [ sh:select '''
                    SELECT $this {
                        $this <https://example.org/page> ?a, ?b, ?c, ?d, ?e, ?f, ?g
                        FILTER (?a + ?b + ?c + ?d + ?e + ?f + ?g < 7)
                    }''' ] .
            """,
        },
        good={
            "shapes/book.ttl": """
                :BookShape a sh:NodeShape ; sh:targetClass :Book ; sh:property [ sh:path :page ; sh:minInclusive 1 ] .
            """,
        },
    ),
)
