from ontoproof.base.example import Example
from ontoproof.base.rule import Rule

WRONG_KIND_MAPPING = Rule(
    "wrong-kind-mapping",
    "align",
    "error",
    problem="A mapping joins terms of different kinds, such as a class and a property, or an object property and a "
    "data property.",
    remedy="Map to a term of the same kind. If the target says the same thing in another way, use skos:relatedMatch.",
    example=Example(
        both={
            "ontology/model.ttl": ":Author a owl:Class .",
            "ontology/imports/foaf.ttl": """
                foaf: a owl:Ontology .
                foaf:maker a owl:ObjectProperty .
            """,
        },
        bad={
            "ontology/alignments/foaf.ttl": """
                :to-foaf a owl:Ontology ; owl:imports foaf: .
                :Author skos:exactMatch foaf:maker .
            """,
        },
        good={
            "ontology/alignments/foaf.ttl": """
                :to-foaf a owl:Ontology ; owl:imports foaf: .
                :Author skos:relatedMatch foaf:maker .
            """,
        },
    ),
)
