from ontoproof.base.example import Example
from ontoproof.base.rule import Rule

STRAY_ANSWER = Rule(
    "stray-answer",
    "questions",
    "warning",
    problem="A question has a file of expected rows beside it that is not compared, because it expects something else.",
    remedy="Set `# expect: rows`, or remove the file.",
    example=Example(
        both={
            "data/books.ttl": ":ulysses a :Book .",
            "competency_queries/books.csv": """
                book
                https://example.org/ulysses
            """,
        },
        bad={
            "competency_queries/books.rq": """
                # expect: some
                SELECT ?book { ?book a <https://example.org/Book> }
            """,
        },
        good={
            "competency_queries/books.rq": """
                # expect: rows
                SELECT ?book { ?book a <https://example.org/Book> }
            """,
        },
    ),
)
