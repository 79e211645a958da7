"""Matching what went with what came, so that an edit is one change and not two."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator
from typing import TypeVar

from ontoproof.operations.diff.version import Version
from ontoproof.rdf.terms import BlankNode, Literal, Term
from ontoproof.rdf.vocab import OWL, SH
from ontoproof.workspace.shape_discovery import TARGET_PREDICATES

Item = TypeVar("Item")

# What a nested node is about.
_IDENTIFYING = (OWL.onProperty, SH.path, *TARGET_PREDICATES)


def paired(
    gone: Iterable[tuple[Hashable, Item]], come: Iterable[tuple[Hashable, Item]]
) -> Iterator[tuple[Item | None, Item | None]]:
    """Each item comes with its slot. Two are a pair if they are alone in one slot."""
    slots: dict[Hashable, tuple[list[Item], list[Item]]] = defaultdict(lambda: ([], []))
    for side, items in enumerate((gone, come)):
        for slot, item in items:
            slots[slot][side].append(item)
    for before, after in slots.values():
        if len(before) == len(after) == 1:
            yield before[0], after[0]
        else:
            yield from ((item, None) for item in before)
            yield from ((None, item) for item in after)


def slot_of(version: Version, value: Term) -> Hashable:
    """Texts pair within a language, restrictions by their property, and shapes by their path or target."""
    if isinstance(value, Literal):
        return value.language
    if not isinstance(value, BlankNode):
        return frozenset()
    return frozenset(version.form.key(each) for link in _IDENTIFYING for each in version.graph.objects(value, link))
