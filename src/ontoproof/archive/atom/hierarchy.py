"""Which description is part of which, whatever the order of the rows and files."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from ontoproof.archive.atom.rows import Entry
from ontoproof.archive.importing.earlier import follow
from ontoproof.archive.terms import ARCH
from ontoproof.base.scratch import Database, Index
from ontoproof.operations.importing.table import rules
from ontoproof.operations.importing.table.rules import shown
from ontoproof.rdf.graph import Graph

# The types of identifier under which a later import finds a parent.
KEYS = {"legacyId": "AtoM legacy id", "slug": "AtoM slug"}


@dataclass
class Hierarchy:
    tops: list[Entry] = field(default_factory=list)
    parts: dict[Entry, list[Entry]] = field(default_factory=lambda: defaultdict(list))
    # For a top whose parent is in the project's other data, the IRI of that.
    wholes: dict[Entry, str] = field(default_factory=dict)

    def walk(self, top: Entry) -> Iterator[tuple[Entry, bool]]:
        """Each unit twice: before its parts, with True, and after them."""
        pending = [(top, True)]
        while pending:
            entry, is_opening = pending.pop()
            yield entry, is_opening
            if is_opening:
                pending += (entry, False), *((part, True) for part in reversed(self.parts.get(entry, ())))


def arrange(entries: Sequence[Entry], data: Graph, base: str) -> Hierarchy:
    index, hierarchy, parents = _Index(entries, data, base), Hierarchy(), dict[Entry, Entry]()
    for entry in entries:
        if isinstance(parent := index.parent_of(entry), Entry):
            parents[entry] = parent
        elif parent:
            hierarchy.wholes[entry] = parent
    _break_circles(entries, parents)
    for entry in entries:
        (hierarchy.parts[parents[entry]] if entry in parents else hierarchy.tops).append(entry)
    return hierarchy


def _break_circles(entries: Sequence[Entry], parents: dict[Entry, Entry]) -> None:
    reached_from: dict[Entry, Entry] = {}
    for start in entries:
        entry = start
        while entry in parents and entry not in reached_from:
            reached_from[entry], entry = start, parents[entry]
        if reached_from.get(entry) is start:
            del parents[entry]
            entry.report(rules.BAD_CELL, "parentId", "the unit would be a part of itself, so it was left at the top")


def _slug(title: str) -> str:
    """Near enough to AtoM's own, for both sides of a comparison go through it."""
    return re.sub(r"[\W_]+", "", unicodedata.normalize("NFKD", title).casefold())


class _Index:
    def __init__(self, entries: Sequence[Entry], data: Graph, base: str) -> None:
        self._entries, self._rows = entries, Index[int](Database())
        for place, entry in enumerate(entries):
            for topic, key in (*((column, entry[column]) for column in KEYS), ("title", _slug(entry["title"]))):
                if key:
                    self._rows.add(f"{topic} {key}", place)
        self._found: dict[tuple[str, str], list[str]] = defaultdict(list)
        schemes = {scheme: column for column, scheme in KEYS.items()}
        for unit, _, title in data.with_predicate(ARCH.hasTitle):
            if unit.value.startswith(f"{base}unit/") and not re.search("/(note|file)-[0-9a-f]{16}$", unit.value):
                self._found["earlier title", _slug(title.value)].append(str(unit))
        for unit, _, identifier in data.with_predicate(ARCH.isIdentifiedBy):
            for scheme in follow(data, identifier, ARCH.hasIdentifierType, ARCH.hasName):
                for code in data.objects(identifier, ARCH.hasIdentifierValue) if scheme.value in schemes else ():
                    self._found[f"earlier {schemes[scheme.value]}", code.value].append(str(unit))

    def parent_of(self, entry: Entry) -> Entry | str:
        """A row, the IRI of a unit that the project has, or nothing."""
        number, slug = entry["parentId"], entry["qubitParentSlug"]
        if not number and not slug:
            return ""
        # As in AtoM, a slug comes first, and of rows with one legacyId the last one above.
        rows = [each for each in self._all("legacyId", number) if isinstance(each, Entry) and each.sheet is entry.sheet]
        above = [each for each in rows if each.number < entry.number]
        sure = self._all("slug", slug), above[-1:], rows[:1], self._all("earlier slug", slug)
        for found in (*sure, self._all("legacyId", number)):
            if len(found) == 1:
                return found[0]
        for topic, key in (("title", _slug(slug)), ("earlier title", _slug(slug)), ("earlier legacyId", number)):
            if len(found := [each for each in self._all(topic, key) if each is not entry]) == 1:
                name = f"row {found[0].number} of {found[0].sheet.label}" if isinstance(found[0], Entry) else found[0]
                column = "parentId" if topic.endswith("Id") else "qubitParentSlug"
                entry.warn(column, f"the parent was taken to be {name}, by its {topic.removeprefix('earlier ')}")
                return found[0]
        entry.warn(
            "parentId" if number else "qubitParentSlug",
            f"no single description answers to {shown(number or slug)}, so the unit was left at the top",
            "Import its parent with it or before it. If the parent is closed or a draft, this unit does not know.",
        )
        return ""

    def _all(self, topic: str, key: str) -> Sequence[Entry | str]:
        if not key:
            return []
        if topic.startswith("earlier "):
            return self._found.get((topic, key), [])
        return [self._entries[place] for place in self._rows[f"{topic} {key}"]]
