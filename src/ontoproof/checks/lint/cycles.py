"""Cycles in a hierarchy, found in linear time and without recursion."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from itertools import pairwise

from ontoproof.base.reach import path_to, reachable
from ontoproof.rdf.terms import Term, Triple


def tangles(links: Collection[Triple]) -> list[list[Triple]]:
    """The links of each group of nodes that all reach each other (Kosaraju's method)."""
    parents: dict[Term, list[Term]] = defaultdict(list)
    children: dict[Term, list[Term]] = defaultdict(list)
    for child, _, parent in links:
        parents[child].append(parent)
        children[parent].append(child)
    group_of: dict[Term, Term] = {}
    for root in reversed(list(_finishing_order(parents))):
        if root not in group_of:
            members = reachable([root], lambda node: [each for each in children[node] if each not in group_of])
            group_of.update(dict.fromkeys(members, root))
    groups: dict[Term, list[Triple]] = defaultdict(list)
    for link in links:
        if group_of[link[0]] == group_of[link[2]]:
            groups[group_of[link[0]]].append(link)
    return list(groups.values())


def _finishing_order(successors: dict[Term, list[Term]]) -> Iterator[Term]:
    seen: set[Term] = set()
    for start in successors:
        stack = [] if start in seen else [(start, iter(successors[start]))]
        seen.add(start)
        while stack:
            node, remaining = stack[-1]
            following = next((each for each in remaining if each not in seen), None)
            if following is None:
                stack.pop()
                yield node
            else:
                seen.add(following)
                stack.append((following, iter(successors.get(following, ()))))


def cycle_through(link: Triple, tangle: Collection[Triple]) -> list[Triple]:
    """A shortest cycle that starts with one of a tangle's links."""
    leaving: dict[Term, dict[Term, Triple]] = defaultdict(dict)
    for each in tangle:
        leaving[each[0]][each[2]] = each
    way_back = path_to(link[0], reachable([link[2]], leaving.__getitem__))
    return [link, *(leaving[node][following] for node, following in pairwise(way_back))]
