from ontoproof.base.rule import Rule

UNRESOLVED_IMPORT = Rule(
    "unresolved-import",
    "imports",
    "error",
    problem="An `owl:imports` names an ontology that is not among the files, in a catalog or in the project's imports.",
    remedy="Nothing is downloaded. Give the imported file too, or map its IRI to a local copy in catalog-v001.xml.",
)
