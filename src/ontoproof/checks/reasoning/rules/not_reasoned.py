from ontoproof.base.example import Example
from ontoproof.base.rule import Rule

NOT_REASONED = Rule(
    "not-reasoned",
    "reason",
    "error",
    problem="HermiT cannot take a statement, such as a rule with a SWRL built-in or a value that its datatype does "
    "not allow. The verdict holds only for the rest.",
    remedy="Mend or restate it, or waive this rule for its subject if it needs no checking.",
    example=Example(
        bad="""
            :pages a owl:DatatypeProperty .
            :Sheet a owl:Class ; rdfs:subClassOf
                [ a owl:Restriction ; owl:onProperty :pages ; owl:hasValue "two"^^xsd:integer ] .
        """,
        good="""
            :pages a owl:DatatypeProperty .
            :Sheet a owl:Class ; rdfs:subClassOf
                [ a owl:Restriction ; owl:onProperty :pages ; owl:hasValue 2 ] .
        """,
    ),
)
