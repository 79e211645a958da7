from ontoproof.base.rule import Rule

MISSING_ONTOLOGY_HEADER = Rule(
    "missing-ontology-header",
    "lint",
    "warning",
    problem="The files declare classes or properties but no ontology with an IRI, so they cannot be imported or "
    "versioned.",
    remedy="Add `<https://example.org/your-ontology> a owl:Ontology .`",
)
