from ontoproof.base.example import Example
from ontoproof.base.rule import Rule

UNREAD_FILE = Rule(
    "unread-file",
    "parse",
    "warning",
    problem="A file looks like input but was not read: RDF, shapes or rules that are packed, misnamed or in a "
    "syntax that is not read, a query outside the questions, or expected rows with no query of the same name. It is "
    "an error if the file was asked for by name.",
    remedy="Unpack, convert, move or rename it, or list it in `files.exclude`.",
    example=Example(
        both={
            "ontology/model.ttl": ":ulysses a :Book .",
            "competency_queries/books.rq": "SELECT ?book { ?book a <https://example.org/Book> }",
        },
        bad={
            "competency_queries/boks.csv": """
                book
                https://example.org/ulysses
            """,
        },
        good={
            "competency_queries/books.csv": """
                book
                https://example.org/ulysses
            """,
        },
    ),
)
