"""Broader, narrower and related, as several rules follow them."""

from collections.abc import Iterable
from itertools import pairwise

from ontoproof.checks.lint.scope import Scope
from ontoproof.checks.lint.skos.subject import subject_of
from ontoproof.owl.skos.vocabulary import Links, Vocabulary, grouped
from ontoproof.rdf.terms import Term, Triple
from ontoproof.rdf.vocab import SKOS

# A search for the statements to cite gives up after this many concepts; the finding stands without them.
_LONGEST_SEARCH = 200


Link = tuple[tuple[Term, Term], Triple]


def sideways_links(scope: Scope) -> Iterable[Link]:
    """Associations and matches."""
    vocabulary = subject_of(scope).vocabulary
    return (vocabulary.mappings | vocabulary.associations).items()


def with_transitive(vocabulary: Vocabulary) -> Links:
    shortcuts = vocabulary.links(SKOS.broaderTransitive, backward=[SKOS.narrowerTransitive])
    return vocabulary.hierarchy | {pair: each for pair, each in shortcuts.items() if pair not in vocabulary.hierarchy}


def on_or_below_cycles(links: Links) -> list[Triple]:
    """What is left after peeling off roots. It is nothing in a sound hierarchy, which spares the search for cycles."""
    children = grouped((parent, child) for child, parent in links)
    waiting = {child: len(parents) for child, parents in grouped(links).items()}
    peeled = [node for node in children if node not in waiting]
    for node in peeled:
        for child in children.get(node, ()):
            waiting[child] -= 1
            if not waiting[child]:
                peeled.append(child)
    return [(child, SKOS.broader, parent) for child, parent in links if waiting.get(parent)]  # type: ignore[misc]


def way_up(lower: Term, upper: Term, parents: dict[Term, list[Term]], links: Links) -> list[Triple]:
    came_from, queue = {lower: lower}, [lower]
    for node in queue:
        if (node, upper) in links:
            way = [upper, node]
            while way[-1] != lower:
                way.append(came_from[way[-1]])
            return [links[step] for step in pairwise(reversed(way))]
        for parent in parents.get(node, ())[: _LONGEST_SEARCH - len(queue)]:
            if parent not in came_from:
                came_from[parent] = node
                queue.append(parent)
    return []
