from ontoproof.base.example import Example
from ontoproof.base.rule import Rule

UNRESOLVED_IMPORT = Rule(
    "unresolved-import",
    "imports",
    "error",
    problem="An `owl:imports` names an ontology of which no local copy is known. Each IRI is reported once.",
    remedy="A check downloads nothing. Run `ontoproof imports pin`, give the imported file too, or map its IRI to a "
    "local copy in catalog-v001.xml.",
    example=Example(
        both="<https://example.org/> a owl:Ontology ; owl:imports <https://example.net/people> .",
        bad={"ontology/imports/people.ttl": "<https://example.net/persons> a owl:Ontology ."},
        good={"ontology/imports/people.ttl": "<https://example.net/people> a owl:Ontology ."},
    ),
)
