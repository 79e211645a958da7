from ontoproof.base.example import Example
from ontoproof.base.rule import Rule

NEW_SUBSUMPTION = Rule(
    "new-subsumption",
    "align",
    "error",
    problem="The alignment puts one of the ontology's terms below another, or one of a target's terms below another, "
    "where their own files do not.",
    remedy="Weaken one of the listed mappings, to a subclass, a sub-property or a SKOS mapping. If the conclusion is "
    "true of your own terms, state it in the ontology.",
    assumes_complete="everything",
    example=Example(
        both={
            "ontology/model.ttl": """
                :Author a owl:Class .
                :Reader a owl:Class .
            """,
            "ontology/imports/foaf.ttl": """
                foaf: a owl:Ontology .
                foaf:Person a owl:Class .
            """,
        },
        bad={
            "ontology/alignments/foaf.ttl": """
                :to-foaf a owl:Ontology ; owl:imports foaf: .
                :Author owl:equivalentClass foaf:Person .
                :Reader rdfs:subClassOf foaf:Person .
            """,
        },
        good={
            "ontology/alignments/foaf.ttl": """
                :to-foaf a owl:Ontology ; owl:imports foaf: .
                :Author rdfs:subClassOf foaf:Person .
                :Reader rdfs:subClassOf foaf:Person .
            """,
        },
    ),
)
