"""Names and an order for blank nodes that depend on what they say, not on how a file happened to label them."""

import hashlib
from collections import Counter, defaultdict
from collections.abc import Iterable

from ontoproof.rdf.terms import BlankNode, Term, Triple

# Enough to tell nodes apart in practice. Ties fall back on the order of the input, which is the same on every run.
_ROUNDS_IN_CYCLES = 4


class BlankNodes:
    def __init__(self, triples: Iterable[Triple]) -> None:
        self.described: dict[Term, list[Triple]] = defaultdict(list)
        self.references: Counter[Term] = Counter()
        referrers: dict[Term, list[Term]] = defaultdict(list)
        for triple in triples:
            subject, _, value = triple
            if type(subject) is BlankNode:
                self.described[subject].append(triple)
            if type(value) is BlankNode:
                self.references[value] += 1
                if type(subject) is BlankNode:
                    referrers[value].append(subject)
        self.digests: dict[Term, str] = {}
        nodes = list(dict.fromkeys([*self.described, *self.references]))
        waiting = Counter(referrer for each in referrers.values() for referrer in each)
        ready = [node for node in nodes if not waiting[node]]
        for node in ready:
            self.digests[node] = self._digest(node)
            for referrer in referrers.get(node, ()):
                waiting[referrer] -= 1
                if not waiting[referrer]:
                    ready.append(referrer)
        # The nodes that lie on a cycle of blank nodes, or lead to one.
        self.cyclic = dict.fromkeys(node for node in nodes if node not in self.digests)
        for _ in range(_ROUNDS_IN_CYCLES):
            self.digests.update({node: self._digest(node) for node in self.cyclic})

    def key(self, term: Term) -> str:
        """A spelling to sort and compare by: two trees of blank nodes have the same one if they say the same."""
        return "_:" + self.digests.get(term, "") if type(term) is BlankNode else str(term)

    def _digest(self, node: Term) -> str:
        statements = sorted(f"{predicate} {self.key(value)}" for _, predicate, value in self.described.get(node, ()))
        return hashlib.blake2b("\n".join(statements).encode(), digest_size=12).hexdigest()


def in_stable_order(triples: Iterable[Triple]) -> list[Triple]:
    """The triples sorted, with blank nodes renamed b1, b2, ... as the order reaches them."""
    listed = list(triples)
    blank = BlankNodes(listed)

    def key(triple: Triple) -> tuple[str, ...]:
        return tuple(map(blank.key, triple))

    names: dict[Term, BlankNode] = {}
    ordered = sorted((triple for triple in listed if type(triple[0]) is not BlankNode), key=key)
    starts = iter(sorted(blank.described, key=lambda node: (blank.references[node] > 0, blank.key(node))))

    def reach(node: Term) -> None:
        if type(node) is BlankNode and node not in names:
            names[node] = BlankNode(f"b{len(names) + 1}")
            ordered.extend(sorted(blank.described.get(node, ()), key=key))

    place = 0
    while place < len(listed):
        if place == len(ordered):
            reach(next(starts))
        else:
            reach(ordered[place][2])
            place += 1
    return [(names.get(subject, subject), predicate, names.get(value, value)) for subject, predicate, value in ordered]
