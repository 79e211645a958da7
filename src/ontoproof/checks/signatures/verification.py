"""Proving that each signature file says nothing that its full vocabulary does not."""

import time
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from ontoproof.base.errors import OntoproofError
from ontoproof.base.findings import Finding
from ontoproof.base.reach import reachable
from ontoproof.checks.alignment.entailment import entails
from ontoproof.checks.alignment.kinds import declared_kinds
from ontoproof.checks.reasoning.citing import axiom_subject, axiom_words
from ontoproof.checks.reasoning.hermit.client import HermiT
from ontoproof.checks.reasoning.reasoner import Reasoner
from ontoproof.checks.signatures.rules.false_signature import FALSE_SIGNATURE
from ontoproof.owl.expressions import Axiom
from ontoproof.owl.from_rdf import read_ontology
from ontoproof.owl.locality import Modules, named_terms
from ontoproof.rdf.graph import Graph
from ontoproof.rdf.terms import NamedNode, Triple, iri_of
from ontoproof.rdf.vocab import OWL, RDF, RDFS
from ontoproof.syntax.reading import read_source
from ontoproof.syntax.source import Role, Source
from ontoproof.workspace.full_vocabularies import full_sources
from ontoproof.workspace.project import Project
from ontoproof.workspace.vocabularies.lock import LOCK_NAME, Vocabulary, read_lock
from ontoproof.workspace.vocabularies.signatures import from_the_text, vocabulary_of

# Declarations that say less than another, and so follow from it.
_FOLLOWS_FROM = {
    RDFS.Class: (OWL.Class,),
    OWL.Class: (RDFS.Class,),
    RDF.Property: (OWL.ObjectProperty, OWL.DatatypeProperty, OWL.AnnotationProperty),
}
_DECLARATIONS = {*_FOLLOWS_FROM, *_FOLLOWS_FROM[RDF.Property], RDFS.Datatype, OWL.NamedIndividual}
# These become no axiom where the kind of their property is unknown, yet they are still claims.
_ABOUT_PROPERTIES = (RDFS.subPropertyOf, RDFS.domain, RDFS.range, OWL.equivalentProperty)


@dataclass(frozen=True)
class Verdict:
    signature: Source
    # None for a file that the lock does not list, or that could not be read.
    vocabulary: Vocabulary | None
    findings: Sequence[Finding] = ()
    proved: int = 0
    from_the_text: int = 0


def verify(project: Project, chosen: Collection[Vocabulary], hermit: HermiT, timeout: float) -> list[Verdict]:
    """A verdict for each signature of a chosen vocabulary, and for each file of the imports that is not locked."""
    locked = read_lock(project.layout)
    sources = [read_source(path, Role.IMPORT, number) for number, path in enumerate(project.layout.imports)]
    signatures = {source: each for source in sources if source.is_whole and (each := vocabulary_of(source, locked))}

    def imported_by(source: Source) -> list[Source]:
        iris = [iri.value for _, _, iri in source.graph.with_predicate(OWL.imports)]
        return [other for other, vocabulary in signatures.items() if any(map(vocabulary.is_named, iris))]

    closures = {source: list(reachable([source], imported_by)) for source in signatures if signatures[source] in chosen}
    needed, full = (
        dict.fromkeys(signatures[each] for group in closures.values() for each in group),
        full_sources(project),
    )
    if missing := [vocabulary.name for vocabulary in needed if vocabulary not in full]:
        raise OntoproofError(
            f"not in the cache: {', '.join(missing)}. Run `ontoproof imports fetch`, or `ontoproof imports add FILE`."
        )
    verdicts = [
        Verdict(source, None, () if source.is_whole else source.findings)
        for source in sources
        if source not in signatures
    ]
    if not closures and all(source.is_whole for source in sources):
        raise OntoproofError(f"nothing to verify: no file of the imports has an ontology IRI chosen from {LOCK_NAME}")
    for source, closure in closures.items():
        published = Graph.union([full[signatures[each]].graph for each in closure])
        proof = _Proof(Project(project.layout, closure), published, hermit, time.monotonic() + timeout)
        verdicts.append(proof.verdict(signatures[source]))
    return sorted(verdicts, key=lambda verdict: verdict.signature.name)


class _Proof:
    def __init__(self, signatures: Project, published: Graph, hermit: HermiT, deadline: float) -> None:
        """The first of `signatures` is the one to prove; the others are those that it imports."""
        self._project, self._published, self._hermit, self._deadline = signatures, published, hermit, deadline
        self._signature = signatures.sources[0]

    def verdict(self, vocabulary: Vocabulary) -> Verdict:
        marked = set(from_the_text(self._signature.graph))
        claims = {triple: axioms for triple, axioms in self._claims().items() if triple in self._signature.graph}
        tested = [triple for triple in claims if triple not in marked]
        findings = [
            self._finding(triple, claims[triple], vocabulary)
            for triple in sorted(tested, key=self._signature.index_of)
            if not self._holds(triple, claims[triple])
        ]
        return Verdict(self._signature, vocabulary, findings, len(tested) - len(findings), len(claims) - len(tested))

    def _claims(self) -> dict[Triple, list[Axiom]]:
        """Each statement that is not a mere annotation, with the axioms that it makes."""
        graph = self._project.graph
        ontology = read_ontology(graph, self._project.names)
        claims: dict[Triple, list[Axiom]] = {triple: [] for triple in self._plain_claims(graph)}
        claims.update({triple: [] for triple in (*ontology.facts, *(fault.triples[0] for fault in ontology.faults))})
        for axiom in ontology.axioms:
            claims.setdefault(axiom.triples[0], []).append(axiom)
        return claims

    def _plain_claims(self, graph: Graph) -> Iterator[Triple]:
        typed = graph.with_predicate(RDF.type)
        yield from (triple for triple in typed if triple[2] in _DECLARATIONS and isinstance(triple[0], NamedNode))
        yield from (triple for predicate in _ABOUT_PROPERTIES for triple in graph.with_predicate(predicate))

    def _holds(self, triple: Triple, axioms: Sequence[Axiom]) -> bool:
        term, predicate, value = triple
        if triple in self._published:
            return True
        if predicate == RDF.type and isinstance(value, NamedNode) and value in _DECLARATIONS:
            if value == OWL.NamedIndividual:
                return term in declared_kinds(self._published)
            return any((term, RDF.type, other) in self._published for other in _FOLLOWS_FROM.get(value, ()))
        return bool(axioms) and all(map(self._follows, axioms))

    def _follows(self, axiom: Axiom) -> bool:
        module = self._modules.of(named_terms(axiom))
        return any(each.expression == axiom.expression for each in module) or entails(
            self._reasoner, module, axiom.expression, self._deadline
        )

    @cached_property
    def _reasoner(self) -> Reasoner:
        return Reasoner(self._published, self._project.names, self._hermit)

    @cached_property
    def _modules(self) -> Modules:
        return Modules(self._reasoner.axioms)

    def _finding(self, triple: Triple, axioms: Sequence[Axiom], vocabulary: Vocabulary) -> Finding:
        words = axiom_words(self._project, axioms[0]) if axioms else " ".join(map(self._project.names.show, triple))
        return FALSE_SIGNATURE.finding(
            f"“{words}” cannot be proved from the full file of {vocabulary.name}",
            self._signature.locate(triple),
            subject=axiom_subject(axioms[0]) if axioms else iri_of(triple[0]),
        )
