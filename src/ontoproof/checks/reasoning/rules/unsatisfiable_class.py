from ontoproof.base.example import Example
from ontoproof.base.rule import Rule

UNSATISFIABLE_CLASS = Rule(
    "unsatisfiable-class",
    "reason",
    "error",
    problem="A class can have no members: giving it one would make the ontology inconsistent.",
    remedy="Change or remove one of the listed axioms; without any one of them this cause is gone.",
    applies_to_examples=True,
    example=Example(
        bad="""
            :Book a owl:Class .
            :Recording a owl:Class ; owl:disjointWith :Book .
            :Audiobook a owl:Class ; rdfs:subClassOf :Book, :Recording .
        """,
        good="""
            :Book a owl:Class .
            :Recording a owl:Class ; owl:disjointWith :Book .
            :Audiobook a owl:Class ; rdfs:subClassOf :Recording .
        """,
    ),
)
