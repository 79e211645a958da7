"""The linear-time algorithms against plain reachability, on small graphs of any shape."""

from itertools import product

from hypothesis import given
from hypothesis import strategies as st

from ontoproof.base.reach import reachable
from ontoproof.checks.lint.ancestry import Ancestry
from ontoproof.checks.lint.cycles import tangles

NODES = range(8)
graphs = st.dictionaries(st.sampled_from(NODES), st.lists(st.sampled_from(NODES), max_size=3, unique=True))


def above(node, parents):
    return reachable([node], lambda each: parents.get(each, ()))


@given(graphs)
def test_ancestry_is_reachability(parents):
    ancestry = Ancestry(parents)
    for lower, upper in product(NODES, NODES):
        assert ancestry.is_below(lower, upper) == (upper in above(lower, parents))


@given(graphs)
def test_tangles_hold_exactly_the_links_on_cycles(parents):
    links = [(child, "below", parent) for child in parents for parent in parents[child]]
    found = [link for tangle in tangles(links) for link in tangle]
    assert sorted(found) == sorted(link for link in links if link[0] in above(link[2], parents))
