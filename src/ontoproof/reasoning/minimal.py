"""Finding a minimal set of axioms that has some fault, asking only whether a given set has it."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from heapq import heappop, heappush

from ontoproof.owl.expressions import Axiom, Expression, Sort, signature
from ontoproof.rdf.terms import Term
from ontoproof.rdf.vocab import is_reserved

HasFault = Callable[[Sequence[Axiom]], bool]


def is_costly(axiom: Axiom) -> bool:
    """HermiT compiles chains and transitivity into automata, which takes most of its loading time."""
    first = axiom.expression.args[0] if axiom.expression.args else None
    return axiom.kind == "TransitiveObjectProperty" or (
        isinstance(first, Expression) and first.kind == "ObjectPropertyChain"
    )


@lru_cache(maxsize=100_000)
def terms_of(axiom: Axiom) -> tuple[Term, ...]:
    return tuple(
        {term: None for sort, term in signature(axiom.expression) if sort != Sort.LITERAL and not is_reserved(term)}
    )


def by_nearness(axioms: Sequence[Axiom], terms: Iterable[Term]) -> list[Axiom]:
    """Cheap axioms before costly ones; then those most closely tied to `terms`, a rare term being a close tie."""
    mentions: dict[Term, list[Axiom]] = defaultdict(list)
    for axiom in axioms:
        for term in terms_of(axiom):
            mentions[term].append(axiom)
    distance: dict[Axiom, int] = {}
    queue = [(len(mentions.get(term, ())), order, term) for order, term in enumerate(terms)]
    queue.sort()
    order = len(queue)
    while queue:
        cost, _, term = heappop(queue)
        for axiom in mentions.pop(term, ()):
            if axiom not in distance:
                distance[axiom] = cost
                for other in terms_of(axiom):
                    if other in mentions:
                        heappush(queue, (cost + len(mentions[other]), order := order + 1, other))
    return sorted(axioms, key=lambda axiom: (is_costly(axiom), distance.get(axiom, float("inf"))))


def minimal_subset(candidates: Sequence[Axiom], has_fault: HasFault) -> list[Axiom]:
    """A subset of `candidates` that has the fault, and loses it with any one axiom removed. The whole must have it.

    The last axiom of the shortest faulty prefix is needed. It is kept, what follows it is dropped, and the search goes
    on among the rest, nearest first. So nearly every question to the reasoner is about a few axioms.
    """
    needed: list[Axiom] = []
    while candidates and not (needed and has_fault(needed)):
        clean, faulty = 0, 4
        while faulty < len(candidates) and not has_fault([*needed, *candidates[:faulty]]):
            clean, faulty = faulty, faulty * 4
        faulty = min(faulty, len(candidates))
        cheap = sum(not is_costly(axiom) for axiom in candidates[:faulty])
        while faulty - clean > 1:
            middle = cheap if clean < cheap < faulty else (clean + faulty) // 2
            clean, faulty = (clean, middle) if has_fault([*needed, *candidates[:middle]]) else (middle, faulty)
        needed.append(candidates[faulty - 1])
        candidates = by_nearness(
            candidates[: faulty - 1], dict.fromkeys(term for axiom in needed for term in terms_of(axiom))
        )
    return needed
