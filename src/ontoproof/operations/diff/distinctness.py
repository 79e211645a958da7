"""Disjointness and difference, compared pair by pair however the pairs are grouped into axioms."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace

from ontoproof.operations.diff.statements import Statement
from ontoproof.operations.diff.version import Version


def unmatched(groups: Iterable[Statement], version: Version, other: Version) -> Iterator[Statement]:
    """What `other` lacks of these axioms: each whole if it has none of its pairs, else just those that it lacks."""
    stated: dict[tuple[str, str], list[set[str]]] = defaultdict(list)
    for statement in other.statements.values():
        if statement.members:
            together = set(statement.key[1:])
            for member in together:
                stated[statement.key[0], member].append(together)
    for group in groups:
        members = {version.form.key(member): member for member in group.members}
        keys = set(members)
        partners = {key: keys.difference([key], *stated[group.key[0], key]) for key in sorted(keys)}
        if all(len(each) == len(keys) - 1 for each in partners.values()):
            yield group
            continue
        while missing := partners[key := max(partners, key=lambda each: len(partners[each]))]:
            for partner in sorted(missing):
                partners[partner].discard(key)
                yield replace(group, members=(members[key], members[partner]), value=members[partner])
            missing.clear()
