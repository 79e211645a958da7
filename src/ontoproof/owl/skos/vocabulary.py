"""The concepts of a graph with their labels, links and schemes, whichever way round and in whichever dialect."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from enum import StrEnum
from functools import cached_property
from typing import NamedTuple

from ontoproof.base.reach import reachable
from ontoproof.owl.skos.terms import BELOW, FOAF, MAPPINGS, SKOSXL
from ontoproof.rdf.graph import Graph
from ontoproof.rdf.terms import Literal, NamedNode, Term, Triple
from ontoproof.rdf.vocab import RDF, RDFS, SKOS

# Two ends, and the statement that links them, which may run the other way.
Links = dict[tuple[Term, Term], Triple]


class Standing(StrEnum):
    PREFERRED = "preferred"
    ALTERNATIVE = "alternative"
    HIDDEN = "hidden"


LABELLING = {
    Standing.PREFERRED: (SKOS.prefLabel, SKOSXL.prefLabel),
    Standing.ALTERNATIVE: (SKOS.altLabel, SKOSXL.altLabel),
    Standing.HIDDEN: (SKOS.hiddenLabel, SKOSXL.hiddenLabel),
}


class Label(NamedTuple):
    standing: Standing
    text: Literal
    # The statement that gives it to its bearer: for SKOS-XL, the one that leads to the label's node.
    triple: Triple


class Vocabulary:
    def __init__(self, graph: Graph) -> None:
        self.graph = graph

    def family(self, term: NamedNode, link: NamedNode = RDFS.subPropertyOf) -> list[NamedNode]:
        """A term and those below it, short of other SKOS terms: skos:broadMatch is not read as skos:broader."""

        def below(parent: Term) -> Iterator[Term]:
            yield from BELOW.get(parent, ())
            yield from (each for each in self.graph.subjects(link, parent) if each not in SKOS and each not in BELOW)

        return [each for each in reachable(list[Term]([term]), below) if isinstance(each, NamedNode)]

    def statements(self, *properties: NamedNode) -> Iterator[Triple]:
        for predicate in dict.fromkeys(each for parent in properties for each in self.family(parent)):
            yield from self.graph.with_predicate(predicate)

    def links(self, *forward: NamedNode, backward: Iterable[NamedNode] = ()) -> Links:
        found: Links = {}
        for triple in self.statements(*forward):
            if not isinstance(triple[2], Literal):
                found.setdefault((triple[0], triple[2]), triple)
        for triple in self.statements(*backward):
            if not isinstance(triple[2], Literal):
                found.setdefault((triple[2], triple[0]), triple)
        return found

    def typed(self, kind: NamedNode) -> dict[Term, Triple]:
        """The stated members of a class, each with the statement that says so."""
        classes = self.family(kind, RDFS.subClassOf)
        return {triple[0]: triple for each in reversed(classes) for triple in self.graph.incoming(RDF.type, each)}

    @cached_property
    def concepts(self) -> dict[Term, Triple]:
        return self.typed(SKOS.Concept)

    @cached_property
    def schemes(self) -> dict[Term, Triple]:
        return self.typed(SKOS.ConceptScheme)

    @cached_property
    def collections(self) -> dict[Term, Triple]:
        return self.typed(SKOS.Collection)

    @cached_property
    def literal_forms(self) -> dict[Term, dict[Literal, Triple]]:
        forms: dict[Term, dict[Literal, Triple]] = {}
        for triple in self.statements(SKOSXL.literalForm):
            if isinstance(triple[2], Literal):
                forms.setdefault(triple[0], {}).setdefault(triple[2], triple)
        return forms

    @cached_property
    def labels(self) -> dict[Term, list[Label]]:
        """A label that is given both plainly and through SKOS-XL counts once."""
        found: dict[Term, list[Label]] = {}
        for standing, (plain, extended) in LABELLING.items():
            for triple in self.statements(plain):
                if isinstance(text := triple[2], Literal):
                    found.setdefault(triple[0], []).append(Label(standing, text, triple))
            for triple in self.statements(extended):
                for text in self.literal_forms.get(triple[2], ()):
                    found.setdefault(triple[0], []).append(Label(standing, text, triple))
        for node, labels in found.items():
            # Backwards, so that the first of two stays.
            distinct = {label[:2]: label for label in reversed(labels)}
            if len(distinct) < len(labels):
                found[node] = [label for label in labels if distinct[label[:2]] is label]
        return found

    def texts(self, node: Term, standing: Standing) -> list[Literal]:
        return [label.text for label in self.labels.get(node, ()) if label.standing is standing]

    @cached_property
    def hierarchy(self) -> Links:
        """From each concept to each of its direct parents."""
        return self.links(SKOS.broader, backward=[SKOS.narrower])

    @cached_property
    def parents(self) -> dict[Term, list[Term]]:
        return grouped(self.hierarchy)

    @cached_property
    def children(self) -> dict[Term, list[Term]]:
        return grouped((parent, child) for child, parent in self.hierarchy)

    @cached_property
    def associations(self) -> Links:
        """Each pair once."""
        return unordered(self.links(SKOS.related))

    @cached_property
    def mappings(self) -> Links:
        return self.links(*MAPPINGS)

    @cached_property
    def foci(self) -> dict[Term, list[Term]]:
        """For each authority record, the person or thing that it is about."""
        return grouped(self.links(FOAF.focus))

    @cached_property
    def tops(self) -> Links:
        """From each top concept to its scheme."""
        return self.links(SKOS.topConceptOf, backward=[SKOS.hasTopConcept])

    @cached_property
    def stated_schemes(self) -> dict[Term, list[Term]]:
        return grouped(self.links(SKOS.inScheme) | self.tops)

    @cached_property
    def schemes_of(self) -> dict[Term, list[Term]]:
        """Many files mark only their top concepts, so a concept with no scheme takes those of its parents."""
        stated = self.stated_schemes
        heirs = grouped((parent, child) for child, parent in self.hierarchy if child not in stated)
        sources = grouped((scheme, parent) for parent in heirs for scheme in stated.get(parent, ()))
        inherited = (
            (concept, scheme)
            for scheme, starts in sources.items()
            for concept in reachable(starts, lambda node: heirs.get(node, ()))
            if concept not in stated
        )
        return stated | grouped(inherited)

    @cached_property
    def members(self) -> dict[Term | None, list[Term]]:
        """The concepts of each scheme, and under None those of none. What is merely a match belongs elsewhere."""
        matched = {other for _, other in self.mappings} - {concept for concept, _ in self.mappings}
        members: dict[Term | None, list[Term]] = defaultdict(list)
        for concept in self.concepts:
            for scheme in self.schemes_of.get(concept, ()):
                members[scheme].append(concept)
            is_placed = concept in self.parents or concept in self.children
            if concept not in self.schemes_of and (is_placed or concept not in matched):
                members[None].append(concept)
        return dict(members)


def grouped(pairs: Iterable[tuple[Term, Term]]) -> dict[Term, list[Term]]:
    groups: dict[Term, list[Term]] = {}
    for key, value in pairs:
        groups.setdefault(key, []).append(value)
    return groups


def unordered(links: Links) -> Links:
    """The first of any two links that differ only in direction."""
    kept: Links = {}
    for (left, right), triple in links.items():
        if (right, left) not in kept:
            kept[left, right] = triple
    return kept
