import pytest

LINES = {
    "tagged": "Text with a language tag",
    "untagged": "Text with no language tag",
    "quoted": "A value in quotes",
    "converts": "OWL converts no value",
    "several": "mean all of them at once",
    "reflexive": "A reflexive property",
    "inherited": "A sub-property takes on",
    "using": "Using a property",
    "nothing": "owl:Nothing is the class",
}
DECLARED = ":d a owl:DatatypeProperty . :p a owl:ObjectProperty . :q a owl:ObjectProperty ."
APART = ":A owl:disjointWith :B ."


def valued(data_range, value):
    return f":d rdfs:range {data_range} . :a :d {value} ."


def restricted(datatype, facet):
    return f"[ owl:onDatatype {datatype} ; owl:withRestrictions ( [ {facet} ] ) ]"


def some(filler):
    return f":a a [ owl:onProperty :d ; owl:someValuesFrom {filler} ] ."


@pytest.mark.parametrize(
    ("ontology", "expected"),
    [
        (valued("xsd:string", "'a'@en"), "tagged"),
        (valued("xsd:token", "'a'@en"), "tagged"),
        (valued("xsd:integer", "'1'@en"), ""),
        (valued(restricted("rdf:PlainLiteral", "rdf:langRange 'de'"), "'a'@en"), ""),
        (valued("rdf:langString", "'a'"), "untagged"),
        (valued(restricted("rdf:langString", "xsd:minLength 2"), "'a'@en"), ""),
        (valued("xsd:integer", "'1'"), "quoted"),
        (valued("xsd:anyURI", "'https://example.org/'"), "quoted"),
        (valued("xsd:integer", "'many'"), ""),
        (valued("xsd:token", "' a'"), ""),
        (valued(restricted("xsd:anyURI", "xsd:pattern '[^ ]+'"), "'red kite'^^xsd:anyURI"), ""),
        (valued("xsd:dateTime", "'2020-09-01'^^xsd:date"), "converts"),
        (valued("xsd:decimal", "1e0"), "converts"),
        (valued("xsd:gYear", "1968"), "converts"),
        (f":d rdfs:range xsd:double . {some('xsd:decimal')}", "converts"),
        (f":d rdfs:range xsd:negativeInteger . {some('xsd:unsignedInt')}", ""),
        (valued("xsd:integer", "1.5"), ""),
        (valued(restricted("xsd:decimal", "xsd:minInclusive 2"), "1"), ""),
        (valued(restricted("xsd:string", "xsd:maxLength 1"), "'ab'"), ""),
        (valued("[ a rdfs:Datatype ; owl:datatypeComplementOf xsd:decimal ]", "1"), ""),
        (
            ":a a [ owl:onProperty :d ; owl:cardinality 1 ] ;"
            " :d '2020-09-01T10:00:00Z'^^xsd:dateTime, '2020-09-01T11:00:00Z'^^xsd:dateTime .",
            "",
        ),
        (f":p rdfs:domain :A, :B . {APART} :a :p :b .", "several using"),
        (f":p rdfs:domain :A, :B . {APART}", "several"),
        (f":p rdfs:domain :A ; rdfs:range :B . {APART} :a :p :a .", "using"),
        (f":q rdfs:subPropertyOf :p . :p rdfs:range :A . {APART} :a :q :b . :b a :B .", "using"),
        (f":p rdfs:domain :A . {APART} :B rdfs:subClassOf [ owl:onProperty :p ; owl:minCardinality 1 ] .", "using"),
        (
            ":e a owl:DatatypeProperty ; owl:propertyDisjointWith :d ; "
            "rdfs:range [ a rdfs:Datatype ; owl:oneOf ( 1 ) ] ."
            " :a :d 1 ; a [ owl:onProperty :e ; owl:minCardinality 1 ] .",
            "",
        ),
        (f":p a owl:ReflexiveProperty ; rdfs:domain :A . {APART} :b a :B .", "reflexive"),
        (f":p a owl:ReflexiveProperty . {APART} :b a :B, [ owl:onProperty :p ; owl:allValuesFrom :A ] .", ""),
        (f":p rdfs:subPropertyOf :q ; rdfs:domain :A . :q rdfs:domain :B . {APART}", "inherited"),
        (":p a owl:SymmetricProperty, owl:AsymmetricProperty .", ""),
        (":A rdfs:subClassOf owl:Nothing .", "nothing"),
        (":A rdfs:subClassOf [ owl:complementOf :A ] .", ""),
    ],
)
def test_a_help_line_appears_only_where_it_applies(reason, ontology, expected):
    faults = ("inconsistent", "unsatisfiable-class", "unsatisfiable-property")
    [finding] = [each for each in reason(f"{DECLARED} {ontology}").findings if each.rule in faults]
    assert [name for name, words in LINES.items() if words in finding.help] == expected.split()
