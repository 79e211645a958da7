from collections.abc import Iterator

from ontoproof.base.example import Example
from ontoproof.base.findings import Finding
from ontoproof.base.rule import Rule
from ontoproof.checks.alignment.mappings import Alignment
from ontoproof.workspace.project import Project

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


def check(project: Project, alignment: Alignment) -> Iterator[Finding]:
    show, file = project.names.show, alignment.source.name
    if alignment.name not in project.config.align.complete:
        return
    for term in alignment.coverage.unmentioned:
        yield UNMAPPED_TERM.finding(
            f"{show(term)} is neither mapped nor listed as unmapped in {file}",
            project.locate_term(term),
            subject=term.value,
            identity=alignment.name,
        )
    for each in alignment.unmapped:
        if not each.reason:
            yield UNMAPPED_TERM.finding(
                f"{show(each.ours)} is listed as unmapped, with no reason",
                each.location,
                subject=each.ours.value,
                identity=alignment.name,
            )
