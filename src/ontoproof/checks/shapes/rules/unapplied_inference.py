from ontoproof.base.example import Example
from ontoproof.base.rule import Rule

UNAPPLIED_INFERENCE = Rule(
    "unapplied-inference",
    "shapes",
    "error",
    problem="The shapes ask for inferred statements, with `sh:rule`, `sh:values` or `sh:entailment`. Ontoproof does "
    "not add them, so the shapes saw less than their author meant.",
    remedy="State those statements in the data, or waive this rule if no constraint depends on them.",
    example=Example(
        bad={
            "data/books.ttl": ":ulysses a :Book .",
            "shapes/book.ttl": """
                :BookShape a sh:NodeShape ; sh:targetClass :Book ; sh:class :Work ;
                    sh:rule [ a sh:TripleRule ; sh:subject sh:this ; sh:predicate rdf:type ; sh:object :Work ] .
            """,
        },
        good={
            "data/books.ttl": ":ulysses a :Book, :Work .",
            "shapes/book.ttl": ":BookShape a sh:NodeShape ; sh:targetClass :Book ; sh:class :Work .",
        },
    ),
)
