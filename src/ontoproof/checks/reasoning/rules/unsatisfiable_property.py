from ontoproof.base.example import Example
from ontoproof.base.rule import Rule

UNSATISFIABLE_PROPERTY = Rule(
    "unsatisfiable-property",
    "reason",
    "error",
    problem="A property can relate nothing: any use of it would be a contradiction.",
    remedy="Change or remove one of the listed axioms; without any one of them this cause is gone.",
    applies_to_examples=True,
    example=Example(
        bad="""
            :Book a owl:Class .
            :Person a owl:Class ; owl:disjointWith :Book .
            :contributor a owl:ObjectProperty ; rdfs:domain :Book .
            :author a owl:ObjectProperty ; rdfs:subPropertyOf :contributor ; rdfs:domain :Person .
        """,
        good="""
            :Book a owl:Class .
            :Person a owl:Class ; owl:disjointWith :Book .
            :contributor a owl:ObjectProperty ; rdfs:domain :Book .
            :author a owl:ObjectProperty ; rdfs:subPropertyOf :contributor ; rdfs:range :Person .
        """,
    ),
)
