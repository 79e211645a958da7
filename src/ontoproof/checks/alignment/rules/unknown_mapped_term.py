from ontoproof.base.example import Example
from ontoproof.base.rule import Rule

UNKNOWN_MAPPED_TERM = Rule(
    "unknown-mapped-term",
    "align",
    "error",
    problem="An alignment uses a term that neither the ontology nor a vocabulary that the alignment imports declares.",
    remedy="Correct its spelling, or declare it in the vocabulary's signature file and import that.",
    assumes_complete="subject",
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
                :Author rdfs:subClassOf foaf:Persn .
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
