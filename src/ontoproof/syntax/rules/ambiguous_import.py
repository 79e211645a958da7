from ontoproof.base.example import Example
from ontoproof.base.rule import Rule

AMBIGUOUS_IMPORT = Rule(
    "ambiguous-import",
    "imports",
    "error",
    problem="Two files that differ have the IRI that an `owl:imports` names, so one of them is not checked. It is a "
    "warning where two versions or copies of one ontology are both loaded, and so merged.",
    remedy="Keep one of the files, import a version IRI, or name the right file in catalog-v001.xml.",
    example=Example(
        both={
            "ontology/model.ttl": "<https://example.org/> a owl:Ontology ; owl:imports <https://example.net/people> .",
            "ontology/imports/people-2.ttl": '<https://example.net/people> a owl:Ontology ; owl:versionInfo "2" .',
        },
        bad={"ontology/imports/people-1.ttl": '<https://example.net/people> a owl:Ontology ; owl:versionInfo "1" .'},
    ),
)
