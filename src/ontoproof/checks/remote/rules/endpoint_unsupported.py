from ontoproof.base.example import Example
from ontoproof.base.rule import Rule

ENDPOINT_UNSUPPORTED = Rule(
    "endpoint-unsupported",
    "shapes",
    "error",
    problem="With `--endpoint`, a shape or a question cannot be checked through SPARQL: for instance, it needs to "
    "name a blank node, or to hold more rows at once than the limit allows.",
    remedy="Give the blank nodes IRIs, simplify the shape or query, or check a dump of the data as a file.",
    fixed=True,
    example=Example(
        both={"data/books.ttl": ":ulysses a :Book ."},
        bad={"competency_queries/books.rq": "CONSTRUCT WHERE { ?book a <https://example.org/Book> }"},
        good={"competency_queries/books.rq": "SELECT ?book { ?book a <https://example.org/Book> }"},
        commands=("ontoproof check --endpoint URL",),
    ),
)
