"""The classes and properties of a project, found by the names that people type."""

from collections import defaultdict
from collections.abc import Iterable
from functools import cache

from ontoproof.base.reach import reachable
from ontoproof.operations.importing.table.folding import nearest, squeezed, without_verb
from ontoproof.operations.importing.table.model import Model
from ontoproof.operations.importing.table.rules import Problem, shown
from ontoproof.rdf.terms import NamedNode, Term, split_iri
from ontoproof.rdf.vocab import DC, DCTERMS, OWL, RDF, RDFS, SH, SKOS, XSD, is_reserved
from ontoproof.rdf.xsd import JUDGED
from ontoproof.workspace.project import Project

# Usable in any project, whether or not it declares them.
STANDARD_LINKS = frozenset(
    [
        *(RDF.first, RDF.rest, RDFS.seeAlso, OWL.sameAs, OWL.differentFrom),
        *(SKOS[name] for name in ("broader", "narrower", "related", "inScheme", "topConceptOf", "member")),
        *(SKOS[f"{name}Match"] for name in ("exact", "close", "broad", "narrow", "related")),
        *(OWL.annotatedSource, OWL.annotatedProperty),
    ]
)
_STANDARD_TEXTS = (
    *(RDFS.label, RDFS.comment, OWL.annotatedTarget),
    *(SKOS[name] for name in ("prefLabel", "altLabel", "hiddenLabel", "notation", "definition", "scopeNote", "note")),
)
_STANDARD_CLASSES = (SKOS.Concept, SKOS.ConceptScheme, SKOS.Collection, OWL.Axiom, OWL.NamedIndividual)
_PROPERTY_KINDS = (OWL.ObjectProperty, OWL.DatatypeProperty, OWL.AnnotationProperty, RDF.Property)
_IDENTIFIERS = frozenset({DCTERMS.identifier, DC.identifier, SKOS.notation})


class _Names:
    """Terms by name. The project's own terms come before others, and a whole name before one without its verb."""

    def __init__(self, project: Project, own: Iterable[Term], others: Iterable[Term], noun: str) -> None:
        self._project, self._noun = project, noun
        self.terms: dict[NamedNode, list[str]] = {}
        self._tiers: list[dict[str, set[NamedNode]]] = [defaultdict(set) for _ in range(4)]
        for rank, terms in enumerate((own, others)):
            for term in terms:
                if isinstance(term, NamedNode) and term not in self.terms:
                    self.terms[term] = self._names_of(term)
                    for name in self.terms[term]:
                        self._tiers[2 * rank][squeezed(name)].add(term)
                        self._tiers[2 * rank + 1][without_verb(name)].add(term)
        self.matches = cache(self._matches)

    def _names_of(self, term: NamedNode) -> list[str]:
        graph = self._project.whole_graph
        labels = [label for link in (RDFS.label, SKOS.prefLabel, SKOS.altLabel) for label in graph.objects(term, link)]
        shapes = graph.subjects(SH.path, term)
        labels += (label for shape in shapes for label in graph.objects(shape, SH.name))
        return [split_iri(term.value)[1], *(label.value for label in labels)]

    def _matches(self, name: str) -> list[NamedNode]:
        if ":" in name.rstrip(": "):
            prefix, _, local = name.partition(":")
            iris = {self._project.prefixes.expand(each) for each in (name, f"{prefix.lower()}:{local}")}
            exact = [term for term in self.terms if term.value in iris]
            if found := exact or [term for term in self.terms if term.value.lower() in map(str.lower, iris)]:
                return found
        keys = (squeezed(name), without_verb(name)) * 2
        return next(
            (sorted(tier[key], key=str) for tier, key in zip(self._tiers, keys, strict=True) if key in tier), []
        )

    def one(self, name: str) -> NamedNode:
        found = self.matches(name)
        if len(found) > 1:
            options = " or ".join(self._project.prefixes.shorten(term.value) for term in found)
            raise Problem(f"{shown(name)} can be {options}", "Write the one that you mean.")
        if not found:
            names = (each for names in self.terms.values() for each in names)
            raise Problem(f"the ontology has no {self._noun} named {shown(name)}", nearest(name, names))
        return found[0]


class Vocabulary:
    def __init__(self, project: Project, model: Model) -> None:
        self.project, self.graph, self.model = project, project.graph, model
        own, whole = project.own_graph, project.whole_graph
        used = [*whole.distinct_objects(SH.path), *(each for each in self.graph.predicates if not is_reserved(each))]
        self.properties = _Names(
            project,
            [
                term
                for term in own.instances(*_PROPERTY_KINDS)
                if own.objects(term, RDFS.label) or not _is_borrowed(term)
            ],
            [*whole.instances(*_PROPERTY_KINDS), *used, *STANDARD_LINKS, *_STANDARD_TEXTS],
            "property",
        )
        used = [*whole.distinct_objects(SH.targetClass), *self.graph.distinct_objects(RDF.type)]
        self.classes = _Names(
            project,
            own.instances(OWL.Class, RDFS.Class),
            [
                *whole.instances(OWL.Class, RDFS.Class),
                *(each for each in used if not is_reserved(each)),
                *_STANDARD_CLASSES,
            ],
            "class",
        )
        self.property, self.kind = self.properties.one, self.classes.one
        self.superclasses, self.superproperties = cache(self._superclasses), cache(self._superproperties)
        self.is_identifier, self.is_label = cache(self._is_identifier), cache(self._is_label)

    def datatype(self, name: str) -> NamedNode:
        iri = self.project.prefixes.expand(name if ":" in name else f"xsd:{name}")
        known = (*JUDGED, XSD.string, XSD.anyURI, *self.graph.instances(RDFS.Datatype))
        if found := next((each for each in known if isinstance(each, NamedNode) and each.value == iri), None):
            return found
        raise Problem(f"{shown(name)} is not a known datatype")

    def show(self, term: Term) -> str:
        return self.project.names.show(term)

    def _superclasses(self, kind: Term) -> frozenset[Term]:
        graph = self.graph

        def above(node: Term) -> list[Term]:
            members = (each for head in graph.objects(node, OWL.intersectionOf) for each in graph.items(head))
            equal = (*graph.objects(node, OWL.equivalentClass), *graph.subjects(OWL.equivalentClass, node))
            return [*graph.objects(node, RDFS.subClassOf), *equal, *members]

        return frozenset(reachable([kind], above))

    def _superproperties(self, link: NamedNode) -> list[Term]:
        start: list[Term] = [link]
        return list(reachable(start, lambda each: self.graph.objects(each, RDFS.subPropertyOf)))

    def _is_identifier(self, link: NamedNode) -> bool:
        keys = [self.graph.items(head) for head in self.graph.distinct_objects(OWL.hasKey)]
        return any(
            each in _IDENTIFIERS or [each] in keys or _local_name(each) in ("identifier", "id")
            for each in self.superproperties(link)
        )

    def _is_label(self, link: NamedNode) -> bool:
        """Whether a value of this property names its subject."""
        names = ("label", "preflabel", "name", "title", "authoritativelabel")
        is_secondary = link in (SKOS.altLabel, SKOS.hiddenLabel)
        return not is_secondary and any(_local_name(each) in names for each in self.superproperties(link))


def _local_name(term: Term) -> str:
    return without_verb(split_iri(term.value)[1])


def _is_borrowed(term: Term) -> bool:
    """OWL makes an ontology declare the terms that describe it, such as dcterms:title."""
    return term in DCTERMS or term in DC
