from collections.abc import Iterator

from ontoproof.base.example import Example
from ontoproof.base.findings import Finding, Location
from ontoproof.base.rule import Rule
from ontoproof.checks.alignment.mappings import Alignment

EMPTY_ALIGNMENT = Rule(
    "empty-alignment",
    "align",
    "warning",
    problem="An alignment file says nothing about any term of the ontology, so no mapping in it was checked.",
    remedy="Check its namespaces and predicates, or remove the file.",
    assumes_complete="own files",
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


def check(alignment: Alignment) -> Iterator[Finding]:
    coverage = alignment.coverage
    if alignment.source.triples and not (alignment.mappings or coverage.mapped or coverage.unmapped):
        yield EMPTY_ALIGNMENT.finding("the file maps no term of the ontology", Location(alignment.source.name, 1, 1))
