from ontoproof.base.example import Example
from ontoproof.base.rule import Rule

UNSATISFIABLE_PROPERTY = Rule(
    "unsatisfiable-property",
    "align",
    "error",
    problem="With the alignment, a property can relate nothing: any use of it would be a contradiction.",
    remedy="Change or remove one of the listed axioms. A sub-property takes on its parent's domain and range.",
    example=Example(
        both={
            "ontology/model.ttl": """
                :Book a owl:Class .
                :author a owl:ObjectProperty ; rdfs:domain :Book .
            """,
            "ontology/imports/foaf.ttl": """
                foaf: a owl:Ontology .
                foaf:Agent a owl:Class .
                foaf:Document a owl:Class ; owl:disjointWith foaf:Agent .
                foaf:made a owl:ObjectProperty ; rdfs:domain foaf:Agent .
                foaf:maker a owl:ObjectProperty ; owl:inverseOf foaf:made .
            """,
        },
        bad={
            "ontology/alignments/foaf.ttl": """
                :to-foaf a owl:Ontology ; owl:imports foaf: .
                :Book rdfs:subClassOf foaf:Document .
                :author rdfs:subPropertyOf foaf:made .
            """,
        },
        good={
            "ontology/alignments/foaf.ttl": """
                :to-foaf a owl:Ontology ; owl:imports foaf: .
                :Book rdfs:subClassOf foaf:Document .
                :author rdfs:subPropertyOf foaf:maker .
            """,
        },
    ),
)
