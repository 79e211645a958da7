from ontoproof.base.example import Example
from ontoproof.base.rule import Rule

OPAQUE_DATATYPE = Rule(
    "opaque-datatype",
    "reason",
    "warning",
    problem="The reasoner knows nothing of a datatype's values, so it cannot check them against ranges and "
    "restrictions.",
    remedy="Define the datatype with `owl:equivalentClass` and use built-in datatypes on values, or check them with "
    "a shape.",
    assumes_complete="subject",
    example=Example(
        bad="""
            :ISBN a rdfs:Datatype .
            :isbn a owl:DatatypeProperty ; rdfs:range :ISBN .
        """,
        good="""
            :ISBN a rdfs:Datatype ; owl:equivalentClass
                [ a rdfs:Datatype ; owl:onDatatype xsd:string ; owl:withRestrictions ( [ xsd:length 13 ] ) ] .
            :isbn a owl:DatatypeProperty ; rdfs:range :ISBN .
        """,
    ),
)
