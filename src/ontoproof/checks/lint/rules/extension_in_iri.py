from ontoproof.base.rule import Rule

EXTENSION_IN_IRI = Rule(
    "extension-in-iri",
    "lint",
    "info",
    problem="The ontology's IRI ends in a file extension, which ties it to one syntax.",
    remedy="Drop the extension before the IRI is published.",
)
