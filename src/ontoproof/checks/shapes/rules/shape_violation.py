from ontoproof.base.example import Example
from ontoproof.base.rule import Rule

SHAPE_VIOLATION = Rule(
    "shape-violation",
    "shapes",
    "error",
    problem="A record breaks a constraint of a SHACL shape. A shape with `sh:severity sh:Warning` or `sh:Info` gives "
    "a warning or a note instead of an error.",
    remedy="Mend the record, or the constraint if the record is right.",
    applies_to_examples=True,
    example=Example(
        both={
            "shapes/book.ttl": """
                :BookShape a sh:NodeShape ; sh:targetClass :Book ; sh:property [ sh:path :title ; sh:minCount 1 ] .
            """,
        },
        bad={"data/books.ttl": ":ulysses a :Book ."},
        good={"data/books.ttl": ':ulysses a :Book ; :title "Ulysses" .'},
    ),
)
