from ontoproof.base.example import Example
from ontoproof.base.rule import Rule

BROKEN_CATALOG = Rule(
    "broken-catalog",
    "imports",
    "error",
    problem="A `catalog-v001.xml` that was needed to resolve an import cannot be read.",
    remedy="Mend the catalog, or let Protégé write it again.",
    example=Example(
        both={
            "ontology/model.ttl": """
                <https://example.org/> a owl:Ontology ; owl:imports <https://example.net/people> .
            """,
            "vendor/people.ttl": "<https://example.net/people> a owl:Ontology .",
        },
        bad={
            "ontology/catalog-v001.xml": """
                <catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">
                  <uri name="https://example.net/people" uri="../vendor/people.ttl">
                </catalog>
            """,
        },
        good={
            "ontology/catalog-v001.xml": """
                <catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">
                  <uri name="https://example.net/people" uri="../vendor/people.ttl"/>
                </catalog>
            """,
        },
    ),
)
