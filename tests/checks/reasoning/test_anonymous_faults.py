import pytest

DECLARED = ":p a owl:ObjectProperty . :q a owl:ObjectProperty . :d a owl:DatatypeProperty . :A a owl:Class ."


def errors(report):
    return [finding for finding in report.findings if finding.severity == "error"]


@pytest.mark.parametrize(
    "ontology",
    [
        ":p owl:propertyChainAxiom ( [ a owl:ObjectProperty ; rdfs:subPropertyOf :q ] :q ) .",
        "[] a owl:TransitiveProperty ; rdfs:domain :A ; rdfs:range :A .",
        "[] a owl:DatatypeProperty, owl:FunctionalProperty ; rdfs:subPropertyOf :d ; rdfs:range xsd:int .",
        ":p rdfs:range [ owl:onProperty [ rdfs:subPropertyOf :q ] ; owl:someValuesFrom :A ] .",
        ":p rdfs:range [ owl:onProperty :p ; owl:allValuesFrom [ owl:onProperty _:x ; owl:hasSelf true ] ] ."
        " :A owl:hasKey ( _:x ) .",
        ":p owl:inverseOf [ rdfs:domain :A ] .",
    ],
)
def test_a_property_without_an_iri_is_one_fault(reason, ontology):
    assert [each.message for each in errors(reason(f"{DECLARED} {ontology}"))] == [
        "a property must have an IRI; the only anonymous property in OWL 2 is [ owl:inverseOf p ]"
    ]


def test_two_properties_without_iris_are_two_faults(reason):
    assert len(errors(reason(f"{DECLARED} [] rdfs:subPropertyOf :p .\n[] rdfs:subPropertyOf :p ."))) == 2


@pytest.mark.parametrize("broken", ["owl:onProperty :p", "owl:someValuesFrom :A", "owl:onProperty :p ; owl:hasValue 1"])
def test_a_shared_expression_has_its_fault_once_and_cites_each_use(reason, broken):
    [finding] = errors(reason(f"{DECLARED} _:r {broken} .\n:B rdfs:subClassOf _:r .\n:C rdfs:subClassOf _:r ."))
    assert {2, 3} <= {finding.line, *(each.line for each in finding.related)}


def test_an_atom_without_a_type_is_not_taken_for_a_built_in(reason):
    rule = "[] a swrl:Imp ; swrl:head () ; swrl:body ( [ swrl:classPredicate :A ; swrl:argument1 :a ] ) ."
    [finding] = errors(reason(f"@prefix swrl: <http://www.w3.org/2003/11/swrl#> . {DECLARED} {rule}"))
    assert finding.message.startswith("an atom of a rule needs a type")


@pytest.mark.parametrize(
    ("more", "warned"), [("", 1), (":v a swrl:Variable .", 0), (":v a owl:NamedIndividual .", 0), (":a :p :v .", 0)]
)
def test_a_variable_without_a_type_is_not_silently_an_individual(reason, more, warned):
    atom = "[ a swrl:ClassAtom ; swrl:classPredicate :A ; swrl:argument1 :v ]"
    rule = f"[] a swrl:Imp ; swrl:head () ; swrl:body ( {atom} ) ."
    report = reason(f"@prefix swrl: <http://www.w3.org/2003/11/swrl#> . {DECLARED} {rule} {more}")
    assert sum("not as a variable" in each.message for each in report.findings) == warned
