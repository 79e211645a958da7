"""A graph's axioms in front of HermiT: what it is given, what it cannot be given, and its verdicts."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass

from ontoproof.engines.hermit.client import HermiT, Refused
from ontoproof.owl import vocabulary
from ontoproof.owl.expressions import Axiom, Sort, signature
from ontoproof.owl.from_rdf import read_ontology
from ontoproof.owl.ontology import Facts, fact_axiom
from ontoproof.owl.profile import profile_faults
from ontoproof.rdf.graph import Graph
from ontoproof.rdf.names import Names
from ontoproof.rdf.terms import NamedNode, Term
from ontoproof.rdf.vocab import OWL
from ontoproof.reasoning.datatypes import Unsupported
from ontoproof.reasoning.encoding import Encoder
from ontoproof.reasoning.minimal import minimal_subset

# For each satisfiable class, its equivalents and direct parents.
Hierarchy = dict[NamedNode, list[NamedNode]]


@dataclass(frozen=True)
class LeftOut:
    """An axiom that HermiT cannot take, with any others that it is refused only in company with."""

    axioms: tuple[Axiom, ...]
    reason: str


class Reasoner:
    """Every question takes a deadline, a time.monotonic() value, and may raise TimeoutError or Failed."""

    def __init__(self, graph: Graph, names: Names, hermit: HermiT) -> None:
        self._hermit = hermit
        self.ontology = ontology = read_ontology(graph, names)
        self.faults = [*ontology.faults, *profile_faults(ontology, names)]
        self._encoder = Encoder(ontology.axioms)
        self.left_out: list[LeftOut] = []
        outside_dl = {fault.axioms[0] for fault in self.faults if fault.axioms and not fault.harmless}
        schema = [axiom for axiom in ontology.axioms if axiom not in outside_dl]
        self.signature = dict.fromkeys(entity for axiom in schema for entity in signature(axiom.expression))
        self.facts = self._constrained_facts(schema)
        # What HermiT is given.
        self.axioms = [axiom for axiom in (*schema, *map(fact_axiom, self.facts)) if self._can_encode(axiom)]
        declared = (term for term, sorts in ontology.entities.declarations.items() if Sort.CLASS in sorts)
        used = (term for sort, term in self.signature if sort == Sort.CLASS)
        candidates = dict.fromkeys((*declared, *used))
        self.classes = [
            term for term in candidates if isinstance(term, NamedNode) and term not in vocabulary.BUILT_IN_CLASSES
        ]
        self._is_consistent: bool | None = None
        self._hierarchy: Hierarchy | None = None

    def _constrained_facts(self, schema: Sequence[Axiom]) -> Facts:
        """A fact whose class or property no axiom mentions cannot change a verdict, unless keys or rules see its subject."""
        facts = self.ontology.facts
        if any(axiom.kind in ("HasKey", "DLSafeRule") for axiom in schema):
            return facts
        mentioned = {term for _, term in self.signature} | {
            OWL.Nothing,
            OWL.bottomObjectProperty,
            OWL.bottomDataProperty,
        }
        return Facts(
            {term: group for term, group in facts.by_class.items() if term in mentioned},
            {term: group for term, group in facts.by_object_property.items() if term in mentioned},
            {term: group for term, group in facts.by_data_property.items() if term in mentioned},
        )

    def _can_encode(self, axiom: Axiom) -> bool:
        try:
            self._encoder.axiom(axiom)
        except Unsupported as error:
            self.left_out.append(LeftOut((axiom,), str(error)))
            return False
        return True

    def is_consistent(self, deadline: float) -> bool:
        """The verdict on the whole. Whatever HermiT refuses on the way moves from `axioms` to `left_out`."""
        while self._is_consistent is None:
            try:
                self._is_consistent = self.consistent(self.axioms, deadline)
            except Refused:
                self._leave_out_refused(deadline)
        return self._is_consistent

    def _leave_out_refused(self, deadline: float) -> None:
        def refusal(axioms: Sequence[Axiom]) -> str:
            try:
                self.consistent(axioms, deadline)
            except Refused as error:
                return str(error)
            return ""

        refused = minimal_subset(self.axioms, lambda axioms: bool(refusal(axioms)))
        self.left_out.append(LeftOut(tuple(refused), f"HermiT refused it ({' '.join(refusal(refused).split())[:300]})"))
        self.axioms.remove(refused[0])

    def consistent(self, axioms: Sequence[Axiom], deadline: float) -> bool:
        return self._hermit.ask("consistent", axioms, self._encoder.axiom, deadline) is not None

    def unsatisfiable(
        self, axioms: Sequence[Axiom], classes: Collection[NamedNode], deadline: float
    ) -> list[NamedNode]:
        """Those of `classes` that can have no members under `axioms`."""
        parents: dict[object, list[Term]] = defaultdict(list)
        if len(classes) > 1:
            for axiom in axioms:
                if axiom.kind == "SubClassOf" and isinstance(parent := axiom.expression.args[1], NamedNode):
                    parents[axiom.expression.args[0]].append(parent)
        with_children = {parent for each in parents.values() for parent in each}
        ordered = sorted(classes, key=lambda term: term in with_children)
        places: dict[Term, int] = {term: place for place, term in enumerate(ordered)}
        tests = [
            (["Class", term.value], [places[parent] for parent in parents[term] if parent in places])
            for term in ordered
        ]
        answer = self._hermit.ask("unsatisfiable", axioms, self._encoder.axiom, deadline, classes=tests)
        empty = set(classes if answer is None else (ordered[place] for place in answer))
        return [term for term in classes if term in empty]

    def hierarchy(self, deadline: float) -> Hierarchy:
        """The inferred class hierarchy. The ontology must be consistent."""
        if self._hierarchy is None:
            classes = [["Class", term.value] for term in self.classes]
            answer = self._hermit.ask("hierarchy", self.axioms, self._encoder.axiom, deadline, classes=classes)
            known = {term.value: term for term in self.classes}
            self._hierarchy = {
                term: [known[iri] for iri in sorted(parents) if iri in known and iri != term.value]
                for term, parents in zip(self.classes, answer, strict=True)
                if parents is not None
            }
        return self._hierarchy
