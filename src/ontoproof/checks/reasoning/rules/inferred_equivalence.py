from ontoproof.base.example import Example
from ontoproof.base.rule import Rule

INFERRED_EQUIVALENCE = Rule(
    "inferred-equivalence",
    "reason",
    "info",
    problem="Two classes are proved to have the same members, though no axiom says that they are equivalent.",
    remedy="Change a definition so that it tells them apart or, if they are meant to be one, state "
    "`owl:equivalentClass`.",
    example=Example(
        bad="""
            :Lid a owl:Class .
            :has a owl:ObjectProperty .
            :Jar a owl:Class ; owl:equivalentClass [ owl:onProperty :has ; owl:someValuesFrom :Lid ] .
            :Urn a owl:Class ; owl:equivalentClass [ owl:onProperty :has ; owl:someValuesFrom :Lid ] .
        """,
        good="""
            :Lid a owl:Class .
            :has a owl:ObjectProperty .
            :Jar a owl:Class ; owl:equivalentClass [ owl:onProperty :has ; owl:someValuesFrom :Lid ] .
            :Urn a owl:Class ; rdfs:subClassOf :Jar .
        """,
    ),
)
