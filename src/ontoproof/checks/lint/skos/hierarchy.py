"""Broader, narrower and related: cycles, clashes, and links that say nothing new."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from ontoproof.base.findings import Finding
from ontoproof.base.reach import reachable
from ontoproof.checks.lint.ancestry import Ancestry
from ontoproof.checks.lint.cycles import cycle_through, tangles
from ontoproof.checks.lint.rules.skos_cycle import SKOS_CYCLE
from ontoproof.checks.lint.rules.skos_redundant_broader import SKOS_REDUNDANT_BROADER
from ontoproof.checks.lint.rules.skos_related_siblings import SKOS_RELATED_SIBLINGS
from ontoproof.checks.lint.rules.skos_relation_clash import SKOS_RELATION_CLASH
from ontoproof.checks.lint.rules.skos_self_relation import SKOS_SELF_RELATION
from ontoproof.checks.lint.skos.subject import Subject
from ontoproof.owl.skos.vocabulary import Links, Vocabulary, grouped, unordered
from ontoproof.rdf.terms import Term, Triple
from ontoproof.rdf.vocab import SKOS

# With more parents than this, one climb from all of them is quicker than comparing each pair.
_FEW_PARENTS = 8
# A search for the statements to cite gives up after this many concepts; the finding stands without them.
_LONGEST_SEARCH = 200
_MOST_NAMED = 8


def _with_transitive(vocabulary: Vocabulary) -> Links:
    shortcuts = vocabulary.links(SKOS.broaderTransitive, backward=[SKOS.narrowerTransitive])
    return vocabulary.hierarchy | {pair: each for pair, each in shortcuts.items() if pair not in vocabulary.hierarchy}


def _on_or_below_cycles(links: Links) -> list[Triple]:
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


def cycles(subject: Subject) -> Iterator[Finding]:
    links = _with_transitive(subject.vocabulary)
    for tangle in tangles(_on_or_below_cycles(links)):
        own = [link for link in tangle if links[link[0], link[2]] in subject.scope.own]
        if own:
            # A file that lists its closure has every member above itself; the direct links tell more.
            direct = [link for link in tangle if (link[0], link[2]) in subject.vocabulary.hierarchy]
            inner = next(filter(set(own).intersection, tangles(direct)), tangle)
            cycle = cycle_through(min(set(own).intersection(inner), key=str), inner)
            names = [subject.show(link[0]) for link in cycle[:_MOST_NAMED]]
            way = " < ".join([*names, *["…"] * (len(cycle) > _MOST_NAMED), names[0]])
            triples = [links[link[0], link[2]] for link in cycle]
            message = f"{names[0]} is broader than itself: {way}"
            yield from subject.report(SKOS_CYCLE, message, cycle[0][0], triples, identity="")


def relation_clashes(subject: Subject) -> Iterator[Finding]:
    vocabulary = subject.vocabulary
    associations = unordered(vocabulary.associations | vocabulary.links(SKOS.relatedMatch))
    if not associations:
        return
    links = vocabulary.links(SKOS.broadMatch, backward=[SKOS.narrowMatch]) | _with_transitive(vocabulary)
    parents = grouped(links)
    ancestry = Ancestry(parents)
    for (one, other), triple in associations.items():
        for lower, upper in ((one, other), (other, one)):
            starts = parents.get(lower, ()) if lower == upper else [lower]
            if any(ancestry.is_below(start, upper) for start in starts):
                yield from subject.report(
                    SKOS_RELATION_CLASH,
                    f"{subject.show(lower)} is related to {subject.show(upper)}, which is also broader than it",
                    lower,
                    [triple, *_way_up(lower, upper, parents, links)],
                    identity=upper.value,
                )
                break


def _way_up(lower: Term, upper: Term, parents: dict[Term, list[Term]], links: Links) -> list[Triple]:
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


def redundant_links(subject: Subject) -> Iterator[Finding]:
    vocabulary = subject.vocabulary
    forks = {concept: above for concept, above in vocabulary.parents.items() if len(above) > 1}
    if not forks:
        return
    ancestry = Ancestry(vocabulary.parents)
    # Around a cycle every link follows from the others.
    looped = {link[0] for link in _on_or_below_cycles(vocabulary.hierarchy)}
    for concept, above in forks.items():
        for parent, nearer in () if concept in looped else _implied(above, vocabulary.parents, ancestry):
            yield from subject.report(
                SKOS_REDUNDANT_BROADER,
                f"{subject.show(concept)} is below {subject.show(parent)} already, through {subject.show(nearer)}",
                concept,
                [
                    vocabulary.hierarchy[concept, parent],
                    vocabulary.hierarchy[concept, nearer],
                    *_way_up(nearer, parent, vocabulary.parents, vocabulary.hierarchy),
                ],
                identity=parent.value,
            )


def _implied(above: Sequence[Term], parents: dict[Term, list[Term]], ancestry: Ancestry) -> Iterator[tuple[Term, Term]]:
    """Each of a concept's parents that lies above another, with that other."""
    if len(above) <= _FEW_PARENTS:
        for parent in above:
            if nearer := next((each for each in above if each != parent and ancestry.is_below(each, parent)), None):
                yield parent, nearer
        return
    origin = {grandparent: parent for parent in above for grandparent in parents.get(parent, ())}
    for node, previous in reachable(list(origin), lambda each: parents.get(each, ())).items():
        if previous is not None:
            origin[node] = origin[previous]
    yield from ((parent, origin[parent]) for parent in above if parent in origin)


def idle_associations(subject: Subject) -> Iterator[Finding]:
    vocabulary, show = subject.vocabulary, subject.show
    for (one, other), triple in (vocabulary.mappings | vocabulary.associations).items():
        if one == other and one in subject.resources:
            message = f"{show(one)} has {show(triple[1])} to itself"
            yield from subject.report(SKOS_SELF_RELATION, message, one, [triple])
        # A property below skos:related says in what way the siblings are related, which is news.
        elif triple[1] == SKOS.related:
            shared = [each for each in vocabulary.parents.get(one, ()) if (other, each) in vocabulary.hierarchy]
            if shared:
                message = f"{show(one)} and {show(other)} are related, and are both directly below {show(shared[0])}"
                yield from subject.report(SKOS_RELATED_SIBLINGS, message, one, [triple])
