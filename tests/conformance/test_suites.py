from collections import Counter

from scripts import conformance_owl, conformance_turtle


def test_w3c_turtle(corpus):
    results = conformance_turtle.run_suite(corpus / "suites/turtle")
    assert (len(results), [name for name, passed in results.items() if not passed]) == (313, [])


def test_w3c_owl_2_gets_no_wrong_verdict(corpus):
    """With a short time limit, which the few hard cases do not meet; the script itself allows more."""
    outcomes = Counter(outcome for _, outcome, _ in conformance_owl.run_suite(corpus / "suites/owl2", 4))
    assert (outcomes.total(), outcomes["wrong"]) == (246, 0)
    assert outcomes["right"] >= 230
