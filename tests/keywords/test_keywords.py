"""The acceptance suite shows the keywords passing. Here each must also fail when it should."""

import pytest

from ontoproof import OntoproofError
from ontoproof.keywords import OntoproofLibrary
from tests.support import PREFIXES

MODEL = """
:Person a owl:Class . :Text a owl:Class ; owl:disjointWith :Person . :Unused a owl:Class .
:Author owl:equivalentClass [ a owl:Restriction ; owl:onProperty :wrote ; owl:someValuesFrom :Text ] .
:Work owl:disjointUnionOf ( :Poem :Prose ) .
:wrote a owl:ObjectProperty ; rdfs:domain :Person ; rdfs:range :Text ; owl:inverseOf :by .
:by a owl:ObjectProperty , owl:FunctionalProperty . :soleBy a owl:ObjectProperty ; rdfs:subPropertyOf :by .
:in a owl:ObjectProperty , owl:TransitiveProperty . :likes a owl:ObjectProperty .
:near a owl:ObjectProperty , owl:ReflexiveProperty .
:name a owl:DatatypeProperty ; rdfs:domain :Person . :nickname a owl:DatatypeProperty ; rdfs:subPropertyOf :name .
:pages a owl:DatatypeProperty , owl:FunctionalProperty ; rdfs:domain :Text .
:ann :wrote :ode ; :nickname "Annie" ; :likes :book ; a :Unused ; rdfs:label "Ann" .
:ode :by :anna ; :in :book ; :pages 2 . :book :in :series .
:Shape a sh:NodeShape ; sh:targetSubjectsOf :wrote ;
    sh:property [ sh:path :nickname ; sh:minCount 1 ; sh:message "needs a nickname" ] .
"""
NOT_THE_PAGES = "[] a owl:NegativePropertyAssertion ; owl:sourceIndividual :ode ; owl:assertionProperty :pages ;"


@pytest.fixture(scope="module")
def loaded(tmp_path_factory):
    folder = tmp_path_factory.mktemp("model")
    (folder / "model.ttl").write_text(PREFIXES + MODEL)
    (folder / "wholes.rq").write_text("PREFIX : <https://example.org/> SELECT ?x { :ode :in ?x } ORDER BY ?x")
    library = OntoproofLibrary()
    library.load_project(str(folder))
    yield library
    library._close()


@pytest.fixture
def library(loaded):
    loaded._start_test(None, None)
    yield loaded
    loaded._end_test(None, None)


@pytest.mark.parametrize(
    ("true", "false"),
    [
        (":Author rdfs:subClassOf :Person", ":Person rdfs:subClassOf :Author"),
        (":Author owl:disjointWith :Text", ":Author owl:disjointWith :Person"),
        (":Work owl:disjointUnionOf ( :Prose :Poem )", ":Work owl:disjointUnionOf ( :Prose :Text )"),
        (":ann a :Author", ":book a :Author"),
        (":anna a :Unused", ":ode a :Unused"),
        (":anna :likes :book", ":anna :likes :ode"),
        (
            ":ann a [ owl:onProperty :wrote ; owl:minCardinality 1 ]",
            ":ann a [ owl:onProperty :wrote ; owl:minCardinality 2 ]",
        ),
        (":ode :in :series", ":series :in :ode"),
        (':anna :name "Annie"', ':anna :name "Ann"'),
        (":ann owl:sameAs :anna", ":ann owl:sameAs :book"),
        (":ann owl:differentFrom :ode", ":book owl:differentFrom :ode"),
        (":soleBy a owl:FunctionalProperty", ":wrote a owl:FunctionalProperty"),
        (":pages a owl:FunctionalProperty", ":name a owl:FunctionalProperty"),
        (":wrote a owl:InverseFunctionalProperty", ":by a owl:InverseFunctionalProperty"),
        (":wrote a owl:AsymmetricProperty , owl:IrreflexiveProperty", ":in a owl:AsymmetricProperty"),
        (":near a owl:ReflexiveProperty", ":in a owl:ReflexiveProperty"),
        (":wrote owl:propertyDisjointWith :by", ":wrote owl:propertyDisjointWith :likes"),
        (":nickname rdfs:subPropertyOf :name", ":name owl:equivalentProperty :nickname"),
        (":name owl:propertyDisjointWith :pages", ":name owl:propertyDisjointWith :nickname"),
        (
            f"{NOT_THE_PAGES} owl:targetValue 3",
            f"{NOT_THE_PAGES} owl:targetValue 2",
        ),
    ],
)
def test_entailment_is_decided_both_ways(library, true, false):
    library.should_entail(true)
    library.should_not_entail(false)
    with pytest.raises(AssertionError, match=r"^does not follow"):
        library.should_entail(f"{true} .", false)
    with pytest.raises(AssertionError, match=r"^follows"):
        library.should_not_entail(f"{false} .", true)


@pytest.mark.parametrize(
    ("claim", "message"),
    [
        (":ann a :Autor", "Did you mean ':Author'"),
        (':ann rdfs:label "Ann"', "annotation or a declaration"),
        (":ann a owl:Thingg", "does not mention owl:Thingg"),
        (":ann a", "not valid Turtle"),
        ("", "no statement"),
        (":ann :wrote []", "anonymous individual"),
        (":Person owl:hasKey ( :name )", "cannot be tested"),
    ],
)
def test_a_claim_that_cannot_be_tested_passes_neither_way(library, claim, message):
    for keyword in (library.should_entail, library.should_not_entail):
        with pytest.raises(OntoproofError, match=message):
            keyword(claim)


def test_a_contradiction_is_explained_and_proves_nothing(library):
    library.should_be_consistent()
    with pytest.raises(AssertionError, match="are consistent"):
        library.should_be_inconsistent()
    library.add_statements(":ode a :Person")
    library.should_be_inconsistent()
    for keyword in (
        library.should_be_consistent,
        library.should_pass_gate,
        lambda: library.should_entail(":ann a :Text"),
    ):
        with pytest.raises(AssertionError, match=r"error\[inconsistent\]"):
            keyword()


def test_what_a_rule_or_key_says_of_named_individuals_is_no_law_of_a_property(library):
    swrl = "http://www.w3.org/2003/11/swrl#"
    library.add_statements(
        ":tag a owl:ObjectProperty . :cites a owl:ObjectProperty . owl:Thing owl:hasKey ( :tag ) .",
        f":x a <{swrl}Variable> . [] a <{swrl}Imp> ; <{swrl}head> () ; <{swrl}body> ( [",
        f"a <{swrl}IndividualPropertyAtom> ; <{swrl}propertyPredicate> :cites ;",
        f"<{swrl}argument1> :x ; <{swrl}argument2> :x ] ) .",
    )
    library.should_entail(":ode a [ owl:complementOf [ owl:onProperty :cites ; owl:hasSelf true ] ]")
    library.should_not_entail(":tag a owl:InverseFunctionalProperty . :cites a owl:IrreflexiveProperty")


def test_every_data_property_is_below_the_top_one(library):
    library.should_entail(":name rdfs:subPropertyOf owl:topDataProperty")


def test_nothing_is_denied_while_hermit_lacks_an_axiom(library):
    library.add_statements(":in a owl:IrreflexiveProperty")
    with pytest.raises(OntoproofError, match="went without"):
        library.should_not_entail(":book a :Author")


def test_conformance_is_decided_both_ways(library):
    library.should_conform()
    library.add_statements(":bob :wrote :book")
    library.should_not_conform(":bob", "needs a nickname")
    with pytest.raises(AssertionError, match="needs a nickname"):
        library.should_conform()
    for arguments in ([":ann"], [":bob", "another message"]):
        with pytest.raises(AssertionError, match="has no violation"):
            library.should_not_conform(*arguments)


def test_a_misspelt_term_does_not_pass_by_matching_nothing(library):
    with pytest.raises(OntoproofError, match="Did you mean ':Person'"):
        library.query_should_return("SELECT ?x { ?x a :Persn }")
    with pytest.raises(OntoproofError, match="Did you mean ':wrote'"):
        library.add_statements(":bob :wrot :book")
    library.add_statements(":Novel a owl:Class . :new a :Novel ; dcterms:subject :other")
    library.query_should_return("SELECT ?x { ?x a :Novel }", ":new")


def test_a_stage_with_nothing_to_check_does_not_pass(library):
    with pytest.raises(AssertionError, match="align checked nothing"):
        library.should_pass_gate("align")


def test_answers_are_compared_by_row_and_order(library):
    library.question_should_return("wholes", ":book", "https://example.org/series")
    library.query_should_return("ASK { :ode :pages 2 }", "true")
    for values, message in (([":series", ":book"], "out of order"), ([], "extra: :book"), ([":ann"], "missing: :ann")):
        with pytest.raises(AssertionError, match=message):
            library.question_should_return("wholes", *values)
    with pytest.raises(AssertionError, match="the answer is false"):
        library.query_should_return("ASK { :ode :pages 3 }", "true")
    with pytest.raises(OntoproofError, match="cannot fill rows"):
        library.query_should_return("SELECT ?s ?o { ?s :in ?o }", ":ode")
    with pytest.raises(OntoproofError, match="Did you mean 'wholes'"):
        library.question_should_return("holes")


def test_a_project_that_does_not_load_is_not_tested(write):
    library = OntoproofLibrary()
    with pytest.raises(AssertionError, match=r"error\[syntax\]"):
        library.load_project(str(write("a.ttl", ":A a")))
    with pytest.raises(OntoproofError, match="Load Project"):
        library.should_conform()
