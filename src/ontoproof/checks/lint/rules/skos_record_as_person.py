from ontoproof.base.rule import Rule

SKOS_RECORD_AS_PERSON = Rule(
    "skos-record-as-person",
    "lint",
    "error",
    problem="An authority record is confused with the person or thing that it is about: `owl:sameAs` joins the two, "
    "or `foaf:focus` leads to a record. It is a warning where a SKOS match has the person at one end.",
    remedy="Use `foaf:focus` from record to person, `owl:sameAs` between persons and `skos:exactMatch` between "
    "records.",
)
