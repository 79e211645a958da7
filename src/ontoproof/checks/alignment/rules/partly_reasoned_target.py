from ontoproof.base.example import Example
from ontoproof.base.rule import Rule

PARTLY_REASONED_TARGET = Rule(
    "partly-reasoned-target",
    "align",
    "info",
    problem="Some statements of the cached full vocabularies are outside OWL 2 DL, alone or in company with the other "
    "files, so the verdict holds only for the rest.",
    remedy="They are the publishers' statements. See whether a mapping relies on one of them.",
    example=Example(
        both={
            "ontology/model.ttl": ":mentor a owl:ObjectProperty .",
            "ontology/imports/people.ttl": """
                <https://example.net/people> a owl:Ontology .
                <https://example.net/elder> a owl:ObjectProperty .
            """,
            "ontology/alignments/people.ttl": """
                :to-people a owl:Ontology ; owl:imports <https://example.net/people> .
                :mentor rdfs:subPropertyOf <https://example.net/elder> .
            """,
        },
        bad={
            "people.ttl": """
                @prefix owl: <http://www.w3.org/2002/07/owl#> .
                <https://example.net/elder> a owl:ObjectProperty, owl:TransitiveProperty, owl:IrreflexiveProperty .
            """,
            "ontoproof.lock": """
                version = 1
                [[vocabularies]]
                name = "people"
                iri = "https://example.net/people"
                url = "https://example.net/people.ttl"
                sha256 = "124e3df28692b597e82829bf7952c88a8e20a0adfd4f6eed3fb5caafe459d34a"
            """,
        },
        good={
            "people.ttl": """
                @prefix owl: <http://www.w3.org/2002/07/owl#> .
                <https://example.net/elder> a owl:ObjectProperty, owl:TransitiveProperty .
            """,
            "ontoproof.lock": """
                version = 1
                [[vocabularies]]
                name = "people"
                iri = "https://example.net/people"
                url = "https://example.net/people.ttl"
                sha256 = "922e569b75fb535f7377b728e795bf148cf18df363f1332209747e24fe6ed09e"
            """,
        },
        commands=("ontoproof imports add people.ttl", "ontoproof check"),
    ),
)
