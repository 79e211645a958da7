"""A small share of what scripts/differential_reasoning.py compares with the oracle."""

from collections import Counter
from contextlib import suppress

import pytest

from tests.checks.reasoning.differential.chase import BOTTOM, TOP, Undecided
from tests.checks.reasoning.differential.comparing import NotReasoned, Product, as_file, expected, shrunk
from tests.checks.reasoning.differential.random_sets import FAMILIES, inside, is_legal

COUNTS = {"properties": 150, "rules": 100, "values": 80}
FEATURES = {
    "properties": [
        *("SubObjectPropertyOf", "EquivalentObjectProperties", "InverseObjectProperties", "ObjectInverseOf"),
        *("SymmetricObjectProperty", "TransitiveObjectProperty", "ReflexiveObjectProperty", "ObjectPropertyChain"),
        *("ObjectPropertyDomain", "ObjectPropertyRange", "NegativeObjectPropertyAssertion", TOP, BOTTOM),
        *("ObjectAllValuesFrom", "ObjectSomeValuesFrom", "ObjectHasValue", "ObjectHasSelf", "ObjectOneOf"),
    ],
    "rules": [
        *("DLSafeRule", "HasKey", "ObjectPropertyChain", "TransitiveObjectProperty", "ObjectInverseOf"),
        *("ObjectHasValue", "SameIndividualAtom", "DifferentIndividualsAtom"),
    ],
    "values": [
        *("DLSafeRule", "HasKey", "DataRangeAtom", "DatatypeRestriction", "DataMaxCardinality", "DataPropertyRange"),
        *("xsd:decimal", "xsd:string", "xsd:anyURI", "xsd:gYear", "xsd:date"),
    ],
}


@pytest.fixture(scope="module")
def product(tmp_path_factory):
    product = Product(tmp_path_factory.mktemp("sets"))
    yield product
    product.close()


def decided(family):
    for seed in range(COUNTS[family]):
        with suppress(Undecided):
            yield seed, (axioms := FAMILIES[family](seed)), expected(axioms)


@pytest.mark.parametrize("family", COUNTS)
def test_every_way_of_asking_gives_the_oracles_verdict(product, family):
    verdicts = Counter()
    for seed, axioms, wanted in decided(family):
        way = Product.WAYS[seed % len(Product.WAYS)]
        with suppress(NotReasoned):
            assert getattr(product, way)(axioms, seed) == wanted, f"{seed}, {way}:\n{as_file(axioms)}"
            verdicts[wanted.is_consistent] += 1
    assert verdicts.total() > 0.96 * COUNTS[family]
    assert min(verdicts[True], verdicts[False]) > COUNTS[family] / 4


@pytest.mark.parametrize("family", COUNTS)
def test_each_feature_decides_some_of_those_verdicts(family):
    def has(axiom, feature):
        return any(feature in each for each in inside(axiom))

    idle = set(FEATURES[family])
    for _, axioms, wanted in decided(family):
        assert is_legal(axioms)
        for feature in [each for each in idle if any(has(axiom, each) for axiom in axioms)]:
            with suppress(Undecided):
                if expected([axiom for axiom in axioms if not has(axiom, feature)]) != wanted:
                    idle.remove(feature)
    assert not idle


def test_a_failing_set_is_shrunk_to_what_matters():
    needed = [("ClassAssertion", ":A", ":a"), ("SubClassOf", ":A", "owl:Nothing")]
    axioms = [("ClassAssertion", ("ObjectIntersectionOf", ":B", ":A"), ":a"), ("SubClassOf", ":B", ":C"), needed[1]]
    assert shrunk(axioms, lambda fewer: not expected(fewer).is_consistent) == needed
