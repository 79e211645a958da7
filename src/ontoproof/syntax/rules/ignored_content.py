from ontoproof.base.example import Example
from ontoproof.base.rule import Rule

IGNORED_CONTENT = Rule(
    "ignored-content",
    "parse",
    "warning",
    problem="JSON-LD drops a key that its context does not map and a statement with a malformed IRI, so neither was "
    "checked; or a file that holds only a context has a fault. "
    "In OBO format, a tag or qualifier is unknown, or has no meaning in OWL where it stands.",
    remedy="Add the key to the context, or mend the IRI, term, tag or qualifier.",
    example=Example(
        bad={
            "data/books.jsonld": """
                {
                  "@context": {"title": "http://purl.org/dc/terms/title"},
                  "@id": "https://example.org/ulysses", "title": "Ulysses", "creator": "James Joyce"
                }
            """,
        },
        good={
            "data/books.jsonld": """
                {
                  "@context": {"title": "http://purl.org/dc/terms/title", "creator": "http://purl.org/dc/terms/creator"},
                  "@id": "https://example.org/ulysses", "title": "Ulysses", "creator": "James Joyce"
                }
            """,
        },
    ),
)
