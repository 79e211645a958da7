"""A graph's axioms in front of HermiT: what it is given, what it cannot be given, and its verdicts."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from operator import itemgetter
from typing import Any, cast

from ontoproof.checks.reasoning.chains import ChainUnfolder
from ontoproof.checks.reasoning.datatypes import Unsupported, is_encodable
from ontoproof.checks.reasoning.encoding import Encoder
from ontoproof.checks.reasoning.hermit.client import GAVE_UP, Failed, HermiT, Refused
from ontoproof.checks.reasoning.minimal import FIRST_PATIENCE, by_nearness, cost_of, minimal_subset, prefix_sizes
from ontoproof.checks.reasoning.summary import Summary
from ontoproof.owl import vocabulary
from ontoproof.owl.entities import OBJECT
from ontoproof.owl.expressions import ASSERTIONS, Axiom, Sort, signature, subexpressions
from ontoproof.owl.from_rdf import read_ontology
from ontoproof.owl.ontology import Facts, fact_axiom
from ontoproof.owl.profile import profile_faults
from ontoproof.rdf.graph import Graph
from ontoproof.rdf.names import Names
from ontoproof.rdf.terms import Literal, NamedNode, Term
from ontoproof.rdf.vocab import OWL

# Below this many facts, HermiT is given the data itself.
SUMMARISE_FROM = 3000
_MOST_REFINEMENTS = 60

# For each satisfiable class, its equivalents and direct parents.
Hierarchy = dict[NamedNode, list[NamedNode]]


@dataclass(frozen=True)
class LeftOut:
    """An axiom that HermiT cannot take, with any others that it is refused only in company with."""

    axioms: tuple[Axiom, ...]
    reason: str


class Reasoner:
    """Every question takes a deadline, a time.monotonic() value, and may raise TimeoutError or Failed."""

    def __init__(self, graph: Graph, names: Names, hermit: HermiT, *, summarise_from: int = SUMMARISE_FROM) -> None:
        self._hermit = hermit
        self.ontology = ontology = read_ontology(graph, names)
        self.faults = [*ontology.faults, *profile_faults(ontology, names)]
        self._encoder = Encoder(ontology.axioms)
        self._unfold = ChainUnfolder()
        self.left_out: list[LeftOut] = []
        outside_dl = {fault.axioms[0] for fault in self.faults if fault.axioms and not fault.harmless}
        schema = [axiom for axiom in ontology.axioms if axiom not in outside_dl]
        self.signature = dict.fromkeys(entity for axiom in schema for entity in signature(axiom.expression))
        self.facts = self._encodable_facts(_constrained(ontology.facts, schema, self.signature))
        self._schema = [axiom for axiom in schema if self._can_encode(axiom)]
        # HermiT's work on a list of different individuals, or on a key, grows with the number of pairs.
        pairs = sum(len(each.expression.args) ** 2 for each in schema if each.kind == "DifferentIndividuals")
        pairs += len(self.facts) ** 2 * any(each.kind == "HasKey" for each in schema)
        self._wants_summary = len(self.facts) + pairs // 20 >= summarise_from
        declared = (term for term, sorts in ontology.entities.declarations.items() if Sort.CLASS in sorts)
        used = (term for sort, term in self.signature if sort == Sort.CLASS)
        candidates = dict.fromkeys((*declared, *used))
        self.classes = [
            term for term in candidates if isinstance(term, NamedNode) and term not in vocabulary.BUILT_IN_CLASSES
        ]
        self._is_consistent: bool | None = None
        self._contradiction: list[Axiom] | None = None
        self._hierarchy: Hierarchy | None = None

    @property
    def axiom_count(self) -> int:
        return len(self._schema) + len(self.facts)

    @cached_property
    def summary(self) -> Summary | None:
        """What stands for the data, where there is much of it."""
        if not self._wants_summary:
            return None
        self._hermit.start()
        return Summary(self._schema, self.facts)

    @cached_property
    def _everything(self) -> list[Axiom]:
        return [*self._schema, *map(fact_axiom, self.facts)]

    @cached_property
    def axioms(self) -> list[Axiom]:
        """The axioms that decide questions about classes: all of them, or the schema where the data cannot matter."""
        return self._everything if self.summary is None or self._data_reaches_classes else self.summary.schema

    @cached_property
    def _data_reaches_classes(self) -> bool:
        """Consistent data says nothing about a class unless the schema names individuals or reaches all of them."""
        parts = {part.kind for axiom in self._schema for part in subexpressions(axiom.expression)}
        return bool(parts & {"ObjectOneOf", "ObjectHasValue"}) or (OBJECT, OWL.topObjectProperty) in self.signature

    def _encodable_facts(self, facts: Facts) -> Facts:
        by_data_property = dict(facts.by_data_property)
        for predicate, triples in facts.by_data_property.items():
            values = cast("set[Literal]", set(map(itemgetter(2), triples)))
            if unfit := {value for value in values if not is_encodable(value)}:
                by_data_property[predicate] = [
                    each for each in triples if each[2] not in unfit or self._can_encode(fact_axiom(each))
                ]
        return replace(facts, by_data_property=by_data_property)

    def _can_encode(self, axiom: Axiom) -> bool:
        try:
            self._encoder.axiom(axiom)
        except Unsupported as error:
            self.left_out.append(LeftOut((axiom,), str(error)))
            return False
        return True

    def is_consistent(self, deadline: float) -> bool:
        """The verdict on the whole. Whatever HermiT refuses on the way is moved to `left_out`."""
        while self._is_consistent is None:
            try:
                self._contradiction = self._find_contradiction(deadline, (), ())
                self._is_consistent = self._contradiction is None
            except Refused:
                self._leave_out_refused(deadline)
        return self._is_consistent

    def contradiction(
        self, deadline: float, without: Collection[Axiom] = (), near: Sequence[Term] = ()
    ) -> list[Axiom] | None:
        """Some real axioms that are inconsistent together, apart from those in `without`; None if there are none."""
        if self.is_consistent(deadline) or not without:
            return self._contradiction
        return self._find_contradiction(deadline, without, near)

    def _find_contradiction(
        self, deadline: float, without: Collection[Axiom], near: Sequence[Term]
    ) -> list[Axiom] | None:
        for _ in range(_MOST_REFINEMENTS if self.summary else 0):
            assert self.summary is not None
            suspected = self._inconsistent_part(self.summary.axioms(without), near, deadline)
            if suspected is None:
                return None
            cause = self.minimal_contradiction(suspected, deadline)
            if not self.consistent(sample := self.summary.sample(cause, without), deadline):
                return sample
            if not self.summary.refine(cause, without):
                break
        gone = {axiom.triples[0] for axiom in without}
        return self._inconsistent_part(
            [axiom for axiom in self._everything if axiom.triples[0] not in gone], near, deadline
        )

    def _inconsistent_part(self, axioms: list[Axiom], near: Sequence[Term], deadline: float) -> list[Axiom] | None:
        if near:
            axioms = by_nearness(axioms, dict.fromkeys(near))
            for size in prefix_sizes(axioms):
                if self._probe("consistent", axioms[:size], deadline, FIRST_PATIENCE) is None:
                    return axioms[:size]
        if self.consistent(axioms, deadline):
            return None
        return axioms if near else sorted(axioms, key=lambda axiom: (cost_of(axiom), axiom.kind in ASSERTIONS))

    def minimal_contradiction(self, axioms: Sequence[Axiom], deadline: float) -> list[Axiom]:
        def probe(subset: Sequence[Axiom], patience: float) -> bool | None:
            answer = self._probe("consistent", subset, deadline, patience)
            return None if answer == GAVE_UP else answer is None

        return minimal_subset(axioms, lambda subset: not self.consistent(subset, deadline), probe)

    def minimal_unsatisfiability(self, axioms: Sequence[Axiom], term: NamedNode, deadline: float) -> list[Axiom]:
        def probe(subset: Sequence[Axiom], patience: float) -> bool | None:
            answer = self._probe("unsatisfiable", subset, deadline, patience, classes=[(["Class", term.value], [])])
            return None if answer == GAVE_UP else answer != []

        return minimal_subset(axioms, lambda subset: bool(self.unsatisfiable(subset, [term], deadline)), probe)

    def _ask(self, question: str, axioms: Sequence[Axiom], deadline: float, **more: object) -> Any:
        return self._hermit.ask(question, self._unfold(axioms), self._encoder.axiom, deadline, **more)

    def _probe(
        self, question: str, axioms: Sequence[Axiom], deadline: float, patience: float, **more: object
    ) -> object:
        return self._ask(question, axioms, deadline, patience=patience, **more)

    def _leave_out_refused(self, deadline: float) -> None:
        def refusal(axioms: Sequence[Axiom]) -> str:
            try:
                self._probe("consistent", axioms, deadline, FIRST_PATIENCE)
            except Refused as error:
                return str(error)
            return ""

        candidates = self._schema if refusal(self._schema) else self._everything
        refused = minimal_subset(candidates, lambda axioms: bool(refusal(axioms)))
        if not (reason := " ".join(refusal(refused).split())):
            raise Failed("it refused the axioms, and then took every part of them")
        self.left_out.append(LeftOut(tuple(refused), f"HermiT refused it ({reason[:300]})"))
        if refused[0] in self._schema:
            self._schema.remove(refused[0])
        else:
            self.facts = self.facts.without(refused[0].triples[0])
        for derived in ("summary", "_everything", "axioms"):
            vars(self).pop(derived, None)

    def consistent(self, axioms: Sequence[Axiom], deadline: float) -> bool:
        return self._ask("consistent", axioms, deadline) is not None

    def unsatisfiable_classes(self, deadline: float) -> list[NamedNode]:
        """The ontology must be consistent."""
        if self.summary and self._data_reaches_classes:
            # What has members under the summary has them under the data.
            suspects = self.unsatisfiable(self.summary.axioms(), self.classes, deadline)
            return self.unsatisfiable(self.axioms, suspects, deadline) if suspects else []
        return self.unsatisfiable(self.axioms, self.classes, deadline)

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
        answer = self._ask("unsatisfiable", axioms, deadline, classes=tests)
        empty = set(classes if answer is None else (ordered[place] for place in answer))
        return [term for term in classes if term in empty]

    def hierarchy(self, deadline: float) -> Hierarchy:
        """The inferred class hierarchy. The ontology must be consistent."""
        if self._hierarchy is None and self.summary and self._data_reaches_classes:
            # The schema alone gives too little and the summary too much, so where they agree that is the answer.
            least, most = (self._classify(axioms, deadline) for axioms in (self.summary.schema, self.summary.axioms()))
            self._hierarchy = least if least == most else None
        if self._hierarchy is None:
            self._hierarchy = self._classify(self.axioms, deadline)
        return self._hierarchy

    def _classify(self, axioms: Sequence[Axiom], deadline: float) -> Hierarchy:
        classes = [["Class", term.value] for term in self.classes]
        answer = self._ask("hierarchy", axioms, deadline, classes=classes)
        known = {term.value: term for term in self.classes}
        return {
            term: [known[iri] for iri in sorted(parents) if iri in known and iri != term.value]
            for term, parents in zip(self.classes, answer or (), strict=False)
            if parents is not None
        }


def _constrained(facts: Facts, schema: Sequence[Axiom], entities: Collection[tuple[Sort, Term]]) -> Facts:
    """A fact whose class or property no axiom mentions changes no verdict, unless keys or rules see its subject."""
    if any(axiom.kind in ("HasKey", "DLSafeRule") for axiom in schema):
        return facts
    mentioned = {term for _, term in entities} | {OWL.Nothing, OWL.bottomObjectProperty, OWL.bottomDataProperty}
    return Facts(
        {term: group for term, group in facts.by_class.items() if term in mentioned},
        {term: group for term, group in facts.by_object_property.items() if term in mentioned},
        {term: group for term, group in facts.by_data_property.items() if term in mentioned},
    )
