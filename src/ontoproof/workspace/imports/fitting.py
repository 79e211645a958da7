"""Fitting the built-in signatures to the kinds that a project gives their properties.

OWL 2 DL lets a property be of one kind only, and people disagree about these: dcterms:hasPart is an annotation
property in one ontology and an object property in the next, and so is skos:exactMatch. The project has the last word.
"""

import hashlib
from collections.abc import Container, Iterator, Sequence
from dataclasses import replace

from ontoproof.base.reach import reachable
from ontoproof.owl.entities import ANNOTATION, DATA, OBJECT, Entities
from ontoproof.owl.expressions import Sort
from ontoproof.owl.vocabulary import DECLARATIONS
from ontoproof.rdf.graph import Graph
from ontoproof.rdf.terms import BlankNode, NamedNode, Term, Triple
from ontoproof.rdf.vocab import OWL, RDF, RDFS
from ontoproof.syntax.source import Source

_LINKS = (RDFS.subPropertyOf, OWL.equivalentProperty, OWL.inverseOf)
_ANNOTATED = (
    *(kind for name, kind in DECLARATIONS.items() if name != "NamedIndividual"),
    *(RDFS.Class, RDF.Property, OWL.Ontology, OWL.Axiom, OWL.Annotation),
)


def fitted(signatures: Sequence[Source], others: Sequence[Graph]) -> dict[Source, tuple[Source, tuple[NamedNode, ...]]]:
    """For each signature, what is left of it, and its object and data properties that became annotation properties."""
    if not signatures:
        return {}
    fit = _Fit(Graph.union([source.graph for source in signatures]), Graph.union(others))
    return {
        source: (
            _edited(source, set(fit.misfits(source.graph)), fit.promoted),
            tuple(term for term in fit.demoted if source.graph.outgoing(term, RDF.type)),
        )
        for source in signatures
    }


class _Fit:
    def __init__(self, signatures: Graph, project: Graph) -> None:
        self._project, self._theirs, self._ours = project, Entities(project), Entities(signatures)
        logical = signatures.instances(OWL.ObjectProperty, OWL.DatatypeProperty)
        self._annotated = set(project.instances(*_ANNOTATED))
        self.demoted = [term for term in logical if isinstance(term, NamedNode) and self._only_annotates(term)]
        # The annotation properties that take part in reasoning after all. One does so if a property above it does.
        self.promoted: dict[Term, set[Sort]] = {}
        for term in signatures.instances(OWL.AnnotationProperty):
            if sorts := self._theirs.property_sorts(term):
                self.promoted[term] = sorts
        for above, sorts in list(self.promoted.items()):
            for below in reachable([above], lambda parent: signatures.subjects(RDFS.subPropertyOf, parent)):
                if not self._theirs.declared(below):
                    self.promoted.setdefault(below, sorts)

    def _only_annotates(self, term: NamedNode) -> bool:
        """Stated of an individual, a property keeps its meaning whatever some file declares."""
        return self._theirs.declared(term) == {ANNOTATION} and all(
            subject in self._annotated for subject, _, _ in self._project.with_predicate(term)
        )

    def _sorts(self, term: Term) -> set[Sort]:
        if term in self.demoted:
            return set()
        return self.promoted.get(term) or self._ours.declared(term) & {OBJECT, DATA}

    def misfits(self, graph: Graph) -> Iterator[Triple]:
        for triple in graph:
            subject, predicate, value = triple
            if isinstance(subject, BlankNode):
                continue
            is_about_demoted = any(part in self.demoted for each in _with_parts(graph, triple) for part in each[::2])
            if is_about_demoted or (predicate in _LINKS and self._clash(predicate, subject, value)):
                yield from _with_parts(graph, triple)

    def _clash(self, link: NamedNode, left: Term, right: Term) -> bool:
        sorts = self._sorts(left)
        return sorts != self._sorts(right) or (not sorts and link != RDFS.subPropertyOf)


def _with_parts(graph: Graph, triple: Triple) -> list[Triple]:
    """A statement, and the lists and expressions that hang from it."""
    return list(reachable([triple], lambda each: graph.about(each[2]) if isinstance(each[2], BlankNode) else ()))


def _edited(source: Source, gone: Container[Triple], promoted: Container[Term]) -> Source:
    """A promoted property stays declared, as an rdf:Property of whatever kind the project gives it."""
    document = source.document
    kept = [index for index, triple in enumerate(document.triples) if triple not in gone]
    triples = [
        (term, link, RDF.Property if term in promoted and value == OWL.AnnotationProperty else value)
        for term, link, value in map(document.triples.__getitem__, kept)
    ]
    return replace(
        source,
        document=replace(
            document,
            triples=triples,
            positions=lambda index, part: document.positions(kept[index], part),
        ),
        digest=hashlib.sha256(
            f"{source.digest}{kept}{[value == RDF.Property for _, _, value in triples]}".encode()
        ).hexdigest(),
    )
