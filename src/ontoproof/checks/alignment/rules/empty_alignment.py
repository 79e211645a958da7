from ontoproof.base.example import Example
from ontoproof.base.rule import Rule

EMPTY_ALIGNMENT = Rule(
    "empty-alignment",
    "align",
    "warning",
    problem="An alignment file says nothing about any term of the ontology, so no mapping in it was checked.",
    remedy="Check its namespaces and predicates, or remove the file.",
    example=Example(
        both={
            "ontology/model.ttl": ":Author a owl:Class .",
            "ontology/imports/foaf.ttl": """
                foaf: a owl:Ontology .
                foaf:Person a owl:Class .
            """,
        },
        bad={
            "ontology/alignments/foaf.ttl": """
                :to-foaf a owl:Ontology ; owl:imports foaf: .
                :Author rdfs:seeAlso foaf:Person .
            """,
        },
        good={
            "ontology/alignments/foaf.ttl": """
                :to-foaf a owl:Ontology ; owl:imports foaf: .
                :Author rdfs:subClassOf foaf:Person .
            """,
        },
    ),
)
