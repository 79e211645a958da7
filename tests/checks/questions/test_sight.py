"""Questions see what the reasoner proves, or say what they did not see."""

from contextlib import suppress

import pytest

from ontoproof.checks.reasoning import chase, doubts, propagation
from ontoproof.checks.reasoning.hermit.client import Java
from ontoproof.checks.reasoning.reasoner import Reasoner
from ontoproof.gate.options import Options
from ontoproof.gate.running import run_gate
from ontoproof.workspace.project import load_project
from tests.checks.reasoning.differential.asking import disagreements, proved, seen
from tests.checks.reasoning.differential.chase import Undecided
from tests.checks.reasoning.differential.random_sets import with_individuals, with_rules_and_keys
from tests.support import EX

UNSAFE = "SELECT ?x { ?x a :Unsafe }"
SWRL = "@prefix swrl: <http://www.w3.org/2003/11/swrl#> . @prefix b: <http://www.w3.org/2003/11/swrlb#> .\n"
SWRL += ":x a swrl:Variable . :v a swrl:Variable . :size a owl:DatatypeProperty .\n"
SIZE = "[ a swrl:DatavaluedPropertyAtom ; swrl:propertyPredicate :size ; swrl:argument1 :x ; swrl:argument2 :v ]"
BY_CASES = ":Toy rdfs:subClassOf [ owl:unionOf ( :Safe :Unsafe ) ] . :Sharp owl:disjointWith :Safe . :ball a :Toy ."


def restriction(link, kind, value):
    return f"[ a owl:Restriction ; owl:onProperty {link} ; owl:{kind} {value} ]"


def is_a(kind):
    return f"[ a swrl:ClassAtom ; swrl:classPredicate {kind} ; swrl:argument1 :x ]"


def unsafe_if(*body):
    return f"{SWRL}[] a swrl:Imp ; swrl:body ( {' '.join(body)} ) ; swrl:head ( {is_a(':Unsafe')} ) .\n"


def built_in(name, *arguments):
    return f"[ a swrl:BuiltinAtom ; swrl:builtin b:{name} ; swrl:arguments ( {' '.join(arguments)} ) ]"


def unsafe_size(datatype, facet):
    values = f"[ a rdfs:Datatype ; owl:onDatatype {datatype} ; owl:withRestrictions ( [ {facet} ] ) ]"
    return (
        f":size a owl:DatatypeProperty . :Unsafe owl:equivalentClass {restriction(':size', 'someValuesFrom', values)} ."
    )


TORCH = f""":holds a owl:ObjectProperty . :ButtonCell rdfs:subClassOf :Cell .
    :Torch rdfs:subClassOf {restriction(":holds", "someValuesFrom", ":ButtonCell")} . """
BOTH = ":Unsafe owl:equivalentClass [ owl:intersectionOf ( :Sharp :Toy ) ] . :kite a :Toy . :dart a :Sharp . "
FOUND_BY_THE_RULES = {
    "a narrower filler": (
        f"""{TORCH} :kite a :Torch, :Toy . :lamp a :Torch . :Unsafe owl:equivalentClass
            [ owl:intersectionOf ( :Toy {restriction(":holds", "someValuesFrom", ":Cell")} ) ] .""",
        [":kite"],
    ),
    "another time zone": (
        unsafe_size("xsd:dateTime", 'xsd:minInclusive "2020-01-01T12:00:00Z"^^xsd:dateTime')
        + ':kite :size "2020-01-01T08:00:00-05:00"^^xsd:dateTime .'
        + ':ball :size "2020-01-01T13:00:00+02:00"^^xsd:dateTime .',
        [":kite"],
    ),
    "a rule": (unsafe_if(is_a(":Recalled")) + ":kite a :Recalled . :ball a :Toy .", [":kite"]),
    "a comparison": (
        unsafe_if(SIZE, built_in("lessThan", ":v", "3")) + ":kite :size 2.5 . :ball :size 10 .",
        [":kite"],
    ),
    "sameAs": (BOTH + ":kite owl:sameAs :dart .", [":dart", ":kite"]),
    "by way of an alias": (BOTH + ":kite owl:sameAs <urn:a:b> . :dart owl:sameAs <urn:a:b> .", [":dart", ":kite"]),
    "a functional property": (BOTH + ":gift a owl:FunctionalProperty . :ann :gift :kite, :dart .", [":dart", ":kite"]),
    "a key": (
        BOTH + ":code a owl:DatatypeProperty . owl:Thing owl:hasKey ( :code ) . :kite :code 7 . :dart :code 7.0 .",
        [":dart", ":kite"],
    ),
}
FOUND_BY_THE_REASONER = {
    "cases": (BY_CASES + ":kite a :Toy, :Sharp .", [":kite"]),
    "a complement": (
        ":Unsafe owl:equivalentClass [ owl:complementOf :Safe ] . " + BY_CASES + ":kite a :Sharp .",
        [":kite"],
    ),
    "counting": (
        f""":Unsafe owl:equivalentClass {restriction(":holds", "minCardinality", 2)} . :holds a owl:ObjectProperty .
            :kite :holds :a, :b . :ball :holds :a, :c . :a owl:differentFrom :b .""",
        [":kite"],
    ),
    "a narrower range of values": (
        unsafe_size("xsd:integer", "xsd:minInclusive 0")
        + f""":kite a {restriction(":size", "someValuesFrom", "xsd:positiveInteger")} .
            :ball a {restriction(":size", "someValuesFrom", "xsd:integer")} .""",
        [":kite"],
    ),
}


@pytest.fixture(scope="module")
def java():
    yield (shared := Java())
    shared.close()


@pytest.fixture
def ask(write, java):
    def findings(ontology, query=UNSAFE, expect="none"):
        paths = [write("o.ttl", ontology), write("q.rq", f"# expect: {expect}\nPREFIX : <{EX}> {query}")]
        options = Options(only=["questions"], reasoner="hermit")
        return run_gate(options.start(load_project(paths), java), options).findings

    return findings


def extra_rows(findings):
    [finding] = findings
    assert finding.rule == "question-failed"
    return sorted(each.message.removeprefix("extra: ") for each in finding.related)


@pytest.mark.parametrize("name", FOUND_BY_THE_RULES)
def test_the_rules_find_a_member_without_the_reasoner(ask, monkeypatch, name):
    monkeypatch.delattr(Reasoner, "allows")
    ontology, members = FOUND_BY_THE_RULES[name]
    assert extra_rows(ask(ontology)) == members


@pytest.mark.parametrize("name", FOUND_BY_THE_REASONER)
def test_the_reasoner_finds_the_rest(ask, name):
    ontology, members = FOUND_BY_THE_REASONER[name]
    assert extra_rows(ask(ontology)) == members


@pytest.mark.parametrize(
    "pattern", ["?x a ?c FILTER (?c = :Unsafe)", "?x ?p :Unsafe FILTER (isIRI(?x))", ":Unsafe ^a ?x"]
)
def test_a_class_is_read_in_any_way(ask, pattern):
    assert extra_rows(ask(FOUND_BY_THE_REASONER["cases"][0], f"SELECT ?x {{ {pattern} }}")) == [":kite"]


def test_a_value_that_is_left_as_the_only_one_is_seen(ask):
    colours = '[ a rdfs:Datatype ; owl:oneOf ( "red" "blue" ) ]'
    ontology = f""":colour a owl:DatatypeProperty . :kite a {restriction(":colour", "someValuesFrom", colours)},
        [ owl:complementOf {restriction(":colour", "hasValue", '"red"')} ] ."""
    assert extra_rows(ask(ontology, "SELECT ?c { :kite :colour ?c }")) == ["blue"]


def test_a_class_that_can_have_no_members_is_below_nothing(ask):
    ontology = ":Toy a owl:Class . :Dud a owl:Class ; rdfs:subClassOf :Toy, :Tool . :Tool owl:disjointWith :Toy ."
    query = "SELECT ?c { ?c <http://www.w3.org/2000/01/rdf-schema#subClassOf> <http://www.w3.org/2002/07/owl#Nothing> }"
    assert extra_rows(ask(ontology, query)) == [":Dud"]


def test_an_open_choice_is_no_row_and_no_warning(ask):
    assert not ask(BY_CASES)


def test_a_functional_property_does_not_merge_everybody_in_the_bound(ask):
    ontology = f""":mother a owl:ObjectProperty, owl:FunctionalProperty ; owl:inverseOf :child .
        :Person rdfs:subClassOf {restriction(":mother", "someValuesFrom", ":Person")} . :Boy rdfs:subClassOf :Person .
        :Unsafe owl:equivalentClass
            [ owl:intersectionOf ( :Person {restriction(":child", "allValuesFrom", ":Boy")} ) ] .
        {" ".join(f":p{number} a :Person ." for number in range(150))}"""
    assert not ask(ontology, "SELECT ?x { ?x <http://www.w3.org/2002/07/owl#sameAs> ?y }")


def test_an_outside_name_has_rows_only_where_the_query_names_it(ask):
    ontology = ":Unsafe rdfs:subClassOf :Toy . :kite a :Unsafe ; owl:sameAs <https://example.com/Q1> ."
    assert extra_rows(ask(ontology)) == [":kite"]
    assert not ask(ontology, "ASK { <https://example.com/Q1> a :Toy }", "true")


def test_a_built_in_that_is_not_run_is_cited_on_the_questions_that_it_can_reach(ask):
    ontology = unsafe_if(SIZE, built_in("mod", "0", ":v", "2")) + ":kite :size 4 . :Lost rdfs:subClassOf :Toy ."
    [finding] = ask(ontology)
    assert (finding.rule, finding.severity, finding.line) == ("unseen-inference", "warning", 1)
    assert ":Unsafe" in finding.message
    assert [(each.file, each.line) for each in finding.related] == [("o.ttl", 3)]
    assert not ask(ontology, "SELECT ?x { ?x a :Lost }")
    assert not ask(ontology + ":dart a :Unsafe .", expect="some")


def test_a_malformed_axiom_is_cited(ask):
    [finding] = ask(":Unsafe owl:equivalentClass [ a owl:Restriction ; owl:someValuesFrom :Cell ] . :kite a :Toy .")
    assert (finding.rule, len(finding.related)) == ("unseen-inference", 1)


def test_a_match_with_an_unnamed_individual_is_told(ask):
    [finding] = ask(TORCH + ":kite a :Torch .", "SELECT ?x { ?x :holds [ a :Cell ] }")
    assert finding.rule == "unseen-inference"
    assert not ask(TORCH + ":kite a :Torch .", "SELECT ?x { ?x :holds [ a :Torch ] }")


def test_what_the_reasoner_had_no_time_for_is_told(ask, monkeypatch):
    def allows(*_):
        raise TimeoutError

    monkeypatch.setattr(Reasoner, "allows", allows)
    [finding] = ask(BY_CASES)
    assert finding.rule == "unseen-inference"
    assert "no verdict within" in finding.message


@pytest.mark.parametrize("limits", [{"_MOST_CANDIDATES": 0}, {"_MOST_WORK": 0, "_LEAST_TESTS": 0}])
def test_what_is_too_much_for_the_reasoner_is_told(ask, monkeypatch, limits):
    for name, value in limits.items():
        monkeypatch.setattr(doubts, name, value)
    [finding] = ask(BY_CASES)
    assert "about :Unsafe, but there is too much data" in finding.message


def test_the_reasoner_takes_over_from_an_individual_with_too_many_names(ask, monkeypatch):
    monkeypatch.setattr(propagation, "_MOST_NAMES", 1)
    ontology, members = FOUND_BY_THE_RULES["sameAs"]
    assert extra_rows(ask(ontology)) == members


def test_query_and_expect_warn_too(write, cli):
    write("o.ttl", TORCH + ":kite a :Torch .")
    write("q.rq", f"PREFIX : <{EX}> SELECT ?x {{ ?x a :Cell }}")
    for command in ("query", "expect"):
        result = cli(command, "q.rq", "o.ttl")
        assert result.status == 0
        assert "the answer may be incomplete" in result.err


@pytest.mark.parametrize(
    ("family", "limits"),
    [
        (with_individuals, {}),
        (with_rules_and_keys, {}),
        (with_individuals, {"_DEEPEST": 0}),
        (with_rules_and_keys, {"_LEAST_STEPS": 0, "_STEPS_PER_TRIPLE": 0}),
    ],
)
def test_the_rows_are_what_an_independent_oracle_proves(java, tmp_path, monkeypatch, family, limits):
    for name, value in limits.items():
        monkeypatch.setattr(chase, name, value)
    entailed = 0
    for seed in range(100 * len(limits), 100 * len(limits) + 25):
        with suppress(Undecided):
            if wanted := proved(axioms := family(seed)):
                found, doubted = seen(axioms, tmp_path / "set.ofn", java)
                assert (disagreements(wanted, found, set()), doubted) == ([], set()), seed
                entailed += len(wanted)
    assert entailed > 25
