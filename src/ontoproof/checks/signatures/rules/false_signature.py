from ontoproof.base.example import Example
from ontoproof.base.rule import Rule

FALSE_SIGNATURE = Rule(
    "false-signature",
    "imports",
    "error",
    problem="`ontoproof imports verify` cannot prove a statement of a signature file from the full vocabulary.",
    remedy="Correct or remove it. If only the standard's text says it, annotate it with an owl:Axiom whose "
    "dcterms:source names the passage.",
    fixed=True,
    example=Example(
        both={
            "ontology/model.ttl": "<https://example.org/> a owl:Ontology .",
            "people.ttl": """
                @prefix owl: <http://www.w3.org/2002/07/owl#> .
                <https://example.net/Agent> a owl:Class .
                <https://example.net/Person> a owl:Class .
            """,
            "ontoproof.lock": """
                version = 1
                [[vocabularies]]
                name = "people"
                iri = "https://example.net/people"
                url = "https://example.net/people.ttl"
                sha256 = "67a31b2390709733de79476ba1172571f8ba51b59c0944ebac9ddb4c0c54121c"
            """,
        },
        bad={
            "ontology/imports/people.ttl": """
                <https://example.net/people> a owl:Ontology .
                <https://example.net/Person> a owl:Class ; rdfs:subClassOf <https://example.net/Agent> .
            """,
        },
        good={
            "ontology/imports/people.ttl": """
                <https://example.net/people> a owl:Ontology .
                <https://example.net/Person> a owl:Class .
            """,
        },
        commands=("ontoproof imports add people.ttl", "ontoproof imports verify"),
    ),
)
