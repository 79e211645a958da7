"""Unfolding chains changes no verdict."""

import random
import time
from collections import Counter

from ontoproof.checks.reasoning.chains import ChainUnfolder
from ontoproof.checks.reasoning.reasoner import Reasoner
from ontoproof.workspace.project import load_project

DECLARED = " ".join(f":{name} a owl:ObjectProperty ." for name in "pqrst") + " :A owl:disjointWith :B ."


def random_ontology(seed):
    chance = random.Random(seed)

    def role(names="pqrst"):
        name = f":{chance.choice(names)}"
        return f"[ owl:inverseOf {name} ]" if chance.random() < 0.2 else name

    def some_class():
        return f":{chance.choice('ABCD')}"

    def restriction(kind, filler):
        return f"[ owl:onProperty {role()} ; owl:{kind}ValuesFrom {filler} ]"

    makers = [
        *[lambda: f":{chance.choice('rrsstp')} rdfs:{chance.choice(['domain', 'range'])} {some_class()} ."] * 4,
        *[lambda: f":{chance.choice('abc')} :{chance.choice('pq')} :{chance.choice('abc')} ."] * 2,
        *[lambda: f"{some_class()} rdfs:subClassOf {restriction('some', restriction('some', some_class()))} ."] * 2,
        lambda: f":{chance.choice('abc')} a {some_class()} .",
        lambda: f":{chance.choice('rs')} rdfs:subPropertyOf {role('t')} .",
        lambda: chance.choice([":r owl:inverseOf :s .", ":t a owl:SymmetricProperty .", ":q rdfs:subPropertyOf :p ."]),
        lambda: f":{chance.choice('prt')} a owl:TransitiveProperty .",
        lambda: f"{some_class()} rdfs:subClassOf {restriction('all', some_class())} .",
        lambda: f"{some_class()} owl:equivalentClass {restriction('some', some_class())} .",
    ]
    chains = [f":{name} owl:propertyChainAxiom ( {role('pq')} {role('pq')} ) ." for name in "rs"]
    return "\n".join([DECLARED, *chains, *(chance.choice(makers)() for _ in range(chance.randint(8, 16)))])


def test_random_ontologies_get_the_same_verdicts(write, hermit):
    seen = Counter()
    for seed in range(150):
        project, deadline = load_project([write("a.ttl", random_ontology(seed))]), time.monotonic() + 120
        unfolded, plain, chainless = (Reasoner(project.graph, project.names, hermit) for _ in range(3))
        plain._unfold = list
        chainless._unfold = lambda axioms: [each for each in axioms if "Chain" not in str(each.expression)]
        verdicts = [each.is_consistent(deadline) and each.hierarchy(deadline) for each in (unfolded, plain, chainless)]
        assert verdicts[0] == verdicts[1], seed
        seen["unfolded, and a chain mattered"] += (
            verdicts[2] != verdicts[1] and ChainUnfolder()(plain.axioms) != plain.axioms
        )
    assert seen["unfolded, and a chain mattered"] >= 10
