"""A module's two diagrams: its classes under their parents, and its properties between their classes."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass

from markupsafe import Markup

from ontoproof.operations.site.applicability import Applicability
from ontoproof.operations.site.diagram import Box, Label, draw
from ontoproof.operations.site.edition import Edition
from ontoproof.operations.site.inference import Inferred
from ontoproof.operations.statistics.hierarchy import Branch, Hierarchy
from ontoproof.operations.statistics.terms import Kind
from ontoproof.rdf.terms import NamedNode
from ontoproof.rdf.vocab import is_reserved

# Beyond these a diagram is no longer taken in at a glance, and only the most general terms are drawn.
_MOST_CLASSES, _MOST_LEVELS, _MOST_PROPERTIES, _MOST_ALTERNATIVES = 60, 4, 40, 4


@dataclass(frozen=True)
class Figure:
    svg: Markup
    # How many of the module's terms of this kind it does not show.
    left_out: int


@dataclass(frozen=True)
class ModuleDiagrams:
    edition: Edition
    terms: Collection[NamedNode]

    def classes(self, hierarchy: Hierarchy, inferred: Inferred) -> Figure | None:
        own = [term for term in self.terms if term in hierarchy.parents]
        outside = {parent: () for term in own for parent in hierarchy.parents[term]}
        trees = Hierarchy({**outside, **{term: hierarchy.parents[term] for term in own}}).trees(self.edition.order)
        roots = [self._box([tree.term]) for tree in trees[:_MOST_CLASSES]]
        level: list[tuple[Branch, Box]] = list(zip(trees, roots, strict=False))
        drawn = [branch.term for branch, _ in level]
        for _ in range(_MOST_LEVELS - 1):
            # The first level below the roots is drawn in part, rather than not at all.
            pairs = [(child, branch, box) for branch, box in level for child in branch.children]
            if len(drawn) + len(pairs) > _MOST_CLASSES and len(drawn) > len(roots):
                break
            level = []
            for child, branch, box in pairs[:_MOST_CLASSES]:
                box.children.append(below := self._box([child.term]))
                below.is_inferred = branch.term in inferred.parents.get(child.term, ())
                level.append((child, below))
                drawn.append(child.term)
        return self._figure(roots, "modules.classes", len({*own} - {*drawn}))

    def properties(self, applicability: Applicability) -> Figure | None:
        edition, content = self.edition, self.edition.content
        own = [t for t in self.terms if content.terms[t].is_property and content.terms[t] != Kind.ANNOTATION_PROPERTY]
        levels = content.taxonomy.properties.levels()
        drawn = sorted(edition.order(own), key=levels.__getitem__)[:_MOST_PROPERTIES]
        by_domain: dict[tuple[NamedNode, ...], list[Box]] = defaultdict(list)
        for term in edition.order(drawn):
            box = self._box(edition.order(applicability.ranges[term]))
            box.relation = self._label(term)
            by_domain[tuple(edition.order(applicability.domains[term]))].append(box)
        roots = []
        for domain, boxes in sorted(by_domain.items(), key=lambda pair: -len(pair[1])):
            roots.append(root := self._box(domain))
            root.children = boxes
        return self._figure(roots, "modules.properties", len(own) - len(drawn))

    def _figure(self, roots: Sequence[Box], title: str, left_out: int) -> Figure | None:
        if not roots:
            return None
        mirrored = self.edition.language.direction == "rtl"
        return Figure(draw(roots, self.edition.say.plain(title), right_to_left=mirrored), left_out)

    def _box(self, classes: Sequence[NamedNode]) -> Box:
        if not classes:
            return Box([Label(self.edition.say.plain("modules.anything"))], "value")
        labels = [self._label(each) for each in classes[:_MOST_ALTERNATIVES]]
        labels += [Label("…")] * (len(classes) > _MOST_ALTERNATIVES)
        if any(each in self.terms for each in classes):
            return Box(labels, "own")
        return Box(labels, "value" if all(map(is_reserved, classes)) else "foreign")

    def _label(self, term: NamedNode) -> Label:
        return Label(self.edition.label(term).value, self.edition.address_of(term))
