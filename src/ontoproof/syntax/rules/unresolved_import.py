from ontoproof.base.example import Example
from ontoproof.base.rule import Rule

UNRESOLVED_IMPORT = Rule(
    "unresolved-import",
    "imports",
    "error",
    problem="An `owl:imports` names an ontology that is not among the files, in a catalog or in the project's imports.",
    remedy="Nothing is downloaded. Give the imported file too, or map its IRI to a local copy in catalog-v001.xml.",
    example=Example(
        both="<https://example.org/> a owl:Ontology ; owl:imports <https://example.net/people> .",
        bad={"ontology/imports/people.ttl": "<https://example.net/persons> a owl:Ontology ."},
        good={"ontology/imports/people.ttl": "<https://example.net/people> a owl:Ontology ."},
    ),
)
