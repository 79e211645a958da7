from ontoproof.base.example import Example
from ontoproof.base.rule import Rule

UNMAPPED_TERM = Rule(
    "unmapped-term",
    "align",
    "warning",
    problem="An alignment that `align.complete` lists neither maps a class or property nor says why it does not.",
    remedy="Map the term, or match it with `sssom:NoTermFound` and give the reason in a `skos:editorialNote`.",
    example=Example(
        both={
            "ontoproof.toml": """
                version = 1
                align.complete = ["foaf"]
            """,
            "ontology/model.ttl": """
                :Author a owl:Class .
                :Shelf a owl:Class .
            """,
            "ontology/imports/foaf.ttl": """
                foaf: a owl:Ontology .
                foaf:Person a owl:Class .
            """,
        },
        bad={
            "ontology/alignments/foaf.ttl": """
                :to-foaf a owl:Ontology ; owl:imports foaf: .
                :Author rdfs:subClassOf foaf:Person .
            """,
        },
        good={
            "ontology/alignments/foaf.ttl": """
                :to-foaf a owl:Ontology ; owl:imports foaf: .
                :Author rdfs:subClassOf foaf:Person .
                :Shelf skos:exactMatch sssom:NoTermFound ; skos:editorialNote "FOAF has no furniture."@en .
            """,
        },
    ),
)
