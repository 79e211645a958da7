"""Reasoning over a summary gives what HermiT gives on the data itself."""

import random
import time
from collections import Counter

import pytest

from ontoproof.checks.reasoning.causes import inconsistency_causes
from ontoproof.checks.reasoning.reasoner import Reasoner
from ontoproof.workspace.project import load_project
from scripts.generate_archive import generate
from tests.support import REPOSITORY, errors

DECLARED = (
    ":p a owl:ObjectProperty . :q a owl:ObjectProperty . :d a owl:DatatypeProperty . :e a owl:DatatypeProperty .\n"
)
SCHEMA = [
    ":A owl:disjointWith :B .",
    ":C rdfs:subClassOf :A .",
    ":p rdfs:domain :A .",
    ":q rdfs:range :B .",
    ":q rdfs:subPropertyOf :p .",
    ":q owl:inverseOf :p .",
    ":p owl:propertyDisjointWith :q .",
    *(
        f":{name} a owl:{kind}Property ."
        for name in "pq"
        for kind in ("Functional", "InverseFunctional", "Irreflexive", "Asymmetric")
    ),
    *[":d a owl:FunctionalProperty ."] * 5,
    ":e rdfs:subPropertyOf :d .",
    ":d owl:propertyDisjointWith :e .",
    ":A owl:hasKey ( :d ) .",
    ":B owl:hasKey ( :p ) .",
    ":C owl:equivalentClass [ owl:oneOf ( :i0 :i1 ) ] .",
    ":C rdfs:subClassOf [ owl:onProperty :p ; owl:hasValue :i0 ] .",
    ":B rdfs:subClassOf [ owl:onProperty :d ; owl:hasValue 2 ] .",
    ":B rdfs:subClassOf [ owl:onProperty :q ; owl:hasSelf true ] .",
    ":A rdfs:subClassOf [ owl:onProperty :p ; owl:allValuesFrom :C ] .",
    ":A rdfs:subClassOf [ owl:onProperty :p ; owl:maxQualifiedCardinality 1 ; owl:onClass :B ] .",
    ":A rdfs:subClassOf [ owl:onProperty :e ; owl:maxCardinality 1 ] .",
    ":d rdfs:range xsd:positiveInteger .",
    ":e rdfs:range [ owl:onDatatype xsd:integer ; owl:withRestrictions ( [ xsd:maxExclusive 9 ] ) ] .",
    ":B owl:equivalentClass [ owl:onProperty :e ; owl:someValuesFrom [ owl:onDatatype xsd:integer ; "
    "owl:withRestrictions ( [ xsd:minInclusive 5 ] ) ] ] .",
]


def random_ontology(seed):
    chance = random.Random(seed)
    size = chance.choice([6, 12, 30])

    def one():
        return f":i{chance.randrange(size)}"

    def value():
        return chance.choice(["1", "2", "3", "4", "5", "7", '"02"^^xsd:int'] * 4 + ["0", "9", "2.5"])

    makers = [
        *[lambda: f"{one()} a :{chance.choice('ABC')} ."] * 3,
        *[lambda: f"{one()} :{chance.choice('ppq')} {one()} ."] * 8,
        *[lambda: f"{one()} :{chance.choice('dde')} {value()} ."] * 6,
        lambda: f"{one()} owl:{chance.choice(['differentFrom', 'differentFrom', 'sameAs'])} {one()} .",
        lambda: (
            f"[] a owl:NegativePropertyAssertion ; owl:sourceIndividual {one()} ; owl:assertionProperty :p ; "
            f"owl:targetIndividual {one()} ."
        ),
        lambda: f"[] a :A ; :d {value()} .",
    ]
    facts = [chance.choice(makers)() for _ in range(chance.randint(size // 2, size + 4))]
    return DECLARED + "\n".join([*chance.sample(SCHEMA, chance.randint(2, 6)), *facts])


def both_ways(path, hermit):
    project = load_project([path])
    return [Reasoner(project.graph, project.names, hermit, summarise_from=least) for least in (10**9, 0)]


@pytest.mark.parametrize("batch", range(3))
def test_random_data_gets_the_same_verdicts(write, hermit, batch):
    verdicts = Counter()
    for seed in range(80 * batch, 80 * batch + 80):
        plain, summarised = both_ways(write("a.ttl", random_ontology(seed)), hermit)
        deadline = time.monotonic() + 120
        verdicts[plain.is_consistent(deadline)] += 1
        assert summarised.is_consistent(deadline) == plain.is_consistent(deadline), seed
        if plain.is_consistent(deadline):
            assert summarised.unsatisfiable_classes(deadline) == plain.unsatisfiable_classes(deadline), seed
            assert summarised.hierarchy(deadline) == plain.hierarchy(deadline), seed
        else:
            real = {axiom.triples for axiom in plain.axioms}
            assert {axiom.triples for axiom in summarised.contradiction(deadline)} <= real, seed
    assert min(verdicts[True], verdicts[False]) >= 15


MANY = " ".join(f":x{n} :d {n} ; :p :y{n} . :y{n} :d {n + 1} ." for n in range(200))
KEYED = " ".join(f":x{n} :e 'k{n}' ." for n in range(200))
ALL = " ".join(f":y{n}" for n in range(200))
CHAIN = " ".join(f":x{n} :q :x{n + 1} ." for n in range(200))


@pytest.mark.parametrize(
    ("ontology", "fault"),
    [
        (f":d a owl:FunctionalProperty . {MANY}", ":x7 :d 8 ."),
        (f":d a owl:FunctionalProperty . :p a owl:FunctionalProperty . {MANY}", ":x7 :p :y9 ."),
        (f":d a owl:FunctionalProperty . {MANY}", ":x7 owl:sameAs :x9 ."),
        (f":q a owl:AsymmetricProperty . {CHAIN}", ":x101 :q :x100 ."),
        (f":q rdfs:subPropertyOf :p . :p a owl:IrreflexiveProperty . {CHAIN}", ":x100 :q :x100 ."),
        (f"owl:Thing owl:hasKey ( :e ) . :e a owl:FunctionalProperty . {KEYED}", ":x7 :e 'other' ."),
        (f":p a owl:FunctionalProperty . [] a owl:AllDifferent ; owl:members ( {ALL} ) . {MANY}", ":x7 :p :y9 ."),
        (f":e rdfs:range xsd:string . {KEYED} :x1 :e 'a@'^^rdf:PlainLiteral .", ":x7 :e 'a@en'^^rdf:PlainLiteral ."),
    ],
    ids=range(8),
)
def test_the_summary_stays_small_and_finds_the_one_real_fault(write, hermit, ontology, fault):
    deadline = time.monotonic() + 120
    sound = both_ways(write("a.ttl", DECLARED + ontology), hermit)[1]
    assert sound.is_consistent(deadline)
    assert sound.summary.size < 20
    faulty = both_ways(write("a.ttl", DECLARED + ontology + fault), hermit)[1]
    [cause] = inconsistency_causes(faulty, lambda _: False, deadline)
    assert fault.split()[0][1:] in {
        triple[0].value.rpartition("/")[2] for axiom in cause.axioms for triple in axiom.triples
    }


@pytest.mark.slow
def test_faults_planted_in_a_generated_archive_are_cited_at_their_records(tmp_path, reason):
    planted = generate(tmp_path / "archive.ttl", 20_000, faults="reason")
    report = reason(REPOSITORY, tmp_path / "archive.ttl")
    assert "summarised" in report.stages[3].detail
    assert sorted(each.subject for each in errors(report)) == sorted(record for [record] in planted.values())
