from collections.abc import Iterator

from ontoproof.base.example import Example
from ontoproof.base.findings import Finding, Location
from ontoproof.base.paths import display_path
from ontoproof.base.rule import Rule
from ontoproof.workspace.layout import Layout, is_query

UNREAD_FILE = Rule(
    "unread-file",
    "parse",
    "warning",
    problem="A file looks like input but was not read: packed RDF, a query outside the questions, or expected rows "
    "with no query of the same name.",
    remedy="Unpack, move or rename it, or list it in `files.exclude`.",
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


_WHY_UNREAD = {".csv": "no query has its name"}


def check(layout: Layout) -> Iterator[Finding]:
    for path in layout.unread:
        why = _WHY_UNREAD.get(
            path.suffix.lower(), "it is not among the questions" if is_query(path) else "it is packed"
        )
        yield UNREAD_FILE.finding(f"the file was not read: {why}", Location(display_path(path)), identity=path.name)
