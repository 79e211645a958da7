from ontoproof.base.example import Example
from ontoproof.base.rule import Rule

NOT_OWL_DL = Rule(
    "not-owl-dl",
    "reason",
    "error",
    problem="A statement is outside OWL 2 DL. It is an error if the reasoner had to go without it, and a warning if "
    "no verdict on the declared classes and properties depends on it.",
    remedy="Restate it within OWL 2 DL, or check it with a shape instead.",
    applies_to_examples=True,
    example=Example(
        bad=":partOf a owl:ObjectProperty, owl:TransitiveProperty, owl:IrreflexiveProperty .",
        good="""
            :partOf a owl:ObjectProperty, owl:TransitiveProperty .
            :directPartOf a owl:ObjectProperty, owl:IrreflexiveProperty ; rdfs:subPropertyOf :partOf .
        """,
    ),
)
