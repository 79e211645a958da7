from ontoproof.base.example import Example
from ontoproof.base.rule import Rule

NOTHING_VALIDATED = ", so nothing at all was validated"

SHAPE_WITHOUT_TARGET = Rule(
    "shape-without-target",
    "shapes",
    "warning",
    problem="A shape checks nothing: it has no target and no shape uses it, or its target is an unknown term, or no "
    "shape at all meets a node. Shapes that merely find no node in this data are listed in one note.",
    remedy="Give the shape a target such as `sh:targetClass`, use it from another shape, or remove it.",
    assumes_complete="everything",
    example=Example(
        both={"data/books.ttl": ':ulysses a :Book ; :title "Ulysses" .'},
        bad={
            "shapes/book.ttl": ":BookShape a sh:NodeShape ; sh:property [ sh:path :title ; sh:minCount 1 ] .",
        },
        good={
            "shapes/book.ttl": """
                :BookShape a sh:NodeShape ; sh:targetClass :Book ; sh:property [ sh:path :title ; sh:minCount 1 ] .
            """,
        },
    ),
)
