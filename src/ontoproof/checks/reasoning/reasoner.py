"""The verdicts on a whole ontology and its data."""

from collections.abc import Callable, Collection, Iterator, Sequence
from copy import copy
from functools import cached_property, partial
from typing import TYPE_CHECKING, TypeVar

from ontoproof.checks.reasoning.hermit.client import Failed, HermiT, Refused
from ontoproof.checks.reasoning.intake import Intake, LeftOut, names_individuals
from ontoproof.checks.reasoning.konclude.engine import Konclude
from ontoproof.checks.reasoning.minimal import FIRST_PATIENCE, by_nearness, cost_of, minimal_subset, prefix_sizes
from ontoproof.checks.reasoning.problem import Problem
from ontoproof.checks.reasoning.subjects import Subject
from ontoproof.checks.reasoning.subsets import Subsets, bearing
from ontoproof.checks.reasoning.survey import Survey
from ontoproof.owl.entities import OBJECT
from ontoproof.owl.expressions import ASSERTIONS, Axiom, signature
from ontoproof.owl.ontology import Ontology, fact_axiom
from ontoproof.rdf.graph import Graph
from ontoproof.rdf.names import Names
from ontoproof.rdf.terms import NamedNode, Term
from ontoproof.rdf.vocab import OWL

if TYPE_CHECKING:
    from ontoproof.checks.reasoning.summary import Summary

# Below this many facts, HermiT is given the data itself.
SUMMARISE_FROM = 3000
_MOST_REFINEMENTS = 60

# For each satisfiable class, its equivalents and direct parents.
Hierarchy = dict[NamedNode, list[NamedNode]]
Result = TypeVar("Result")


class Reasoner(Intake):
    """Every question takes a deadline, a time.monotonic() value, and may raise TimeoutError or Failed."""

    def __init__(
        self,
        graph: Graph,
        names: Names,
        hermit: HermiT,
        *,
        summarise_from: int = SUMMARISE_FROM,
        name: str | None = None,
        ontology: Ontology | None = None,
        konclude: Konclude | None = None,
    ) -> None:
        """Under a `name`, what was proved of an earlier state of the same ontology is used again."""
        super().__init__(graph, names, ontology)
        self._hermit, self._konclude, self._name, self.subsets = hermit, konclude, name, Subsets(hermit)
        # HermiT's work on a list of different individuals, or on a key, grows with the number of pairs.
        pairs = sum(len(each.expression.args) ** 2 for each in self._schema if each.kind == "DifferentIndividuals")
        pairs += len(self.facts) ** 2 * any(each.kind == "HasKey" for each in self._schema)
        self._data_size, self._summarise_from = len(self.facts) + pairs // 20, summarise_from
        self._is_consistent: bool | None = None
        self._contradiction: list[Axiom] | None = None
        self._hierarchy: Hierarchy | None = None

    @property
    def left_out(self) -> list[LeftOut]:
        reason = "its property has more paths through chains than the reasoner can follow, so it saw only the shorter"
        return [*self._left_out, *(LeftOut((axiom,), reason) for axiom in self.subsets.rewriter.cut_short)]

    @property
    def engines(self) -> str:
        """Who decided, for the stage's line."""
        konclude = self._konclude
        if konclude and (konclude.has_decided or ("survey" in vars(self) and self.survey.known.is_from_konclude)):
            return "Konclude and HermiT" if self._hermit.has_answered or self.known_empty else "Konclude"
        return (
            f"HermiT (not Konclude: {konclude.obstacle})"
            if konclude and konclude.goes_first and konclude.obstacle
            else "HermiT"
        )

    @cached_property
    def summary(self) -> "Summary | None":
        """What stands for the data, where there is much of it."""
        if self._data_size < self._summarise_from:
            return None
        if not (self._konclude and self._konclude.goes_first):
            self._hermit.start()
        from ontoproof.checks.reasoning.summary import Summary

        summary = Summary(self._schema, self.facts)
        # Varied data has a summary nearly as large, whose false contradictions cost more than it saves.
        is_no_help = self._data_size < 8 * self._summarise_from and summary.size > self._data_size / 4
        return None if is_no_help else summary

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
        return names_individuals(self._schema) or (OBJECT, OWL.topObjectProperty) in self.signature

    def is_consistent(self, deadline: float) -> bool:
        """The verdict on the whole. Whatever HermiT refuses on the way is moved to `left_out`."""
        if self._is_consistent is None:
            self._contradiction = self._unless_refused(lambda: self._find_contradiction(deadline, (), ()), deadline)
            self._is_consistent = self._contradiction is None
        return self._is_consistent

    @property
    def is_known_consistent(self) -> bool:
        return bool(self._is_consistent)

    def allows(self, more: Sequence[Axiom], deadline: float) -> bool:
        """Whether a consistent ontology stays so with these assertions."""
        other = copy(self)
        other._forget_derived()
        other._schema = [*self._schema, *more]
        other.facts = self.facts_with({term for axiom in more for _, term in signature(axiom.expression)})
        return other._find_contradiction(deadline, (), ()) is None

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
            cause = self.subsets.minimal_contradiction(suspected, deadline)
            if not self.subsets.consistent(sample := self.summary.sample(cause, without), deadline):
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
            sizes = prefix_sizes(axioms)
            first_large = next((size for size in sizes if size > len(axioms) / 4), None)
            for size in sizes:
                # As a rule no cause is left, and one question shows that for the price of any large part.
                if size == first_large and self.subsets.has_model(axioms, None, deadline, FIRST_PATIENCE):
                    return None
                if self.subsets.has_model(axioms[:size], None, deadline, FIRST_PATIENCE) is False:
                    return axioms[:size]
        if self.subsets.consistent(axioms, deadline) if near else self._either_finds_a_model(axioms, deadline):
            return None
        return axioms if near else sorted(axioms, key=lambda axiom: (cost_of(axiom), axiom.kind in ASSERTIONS))

    def _either_finds_a_model(self, axioms: Sequence[Axiom], deadline: float) -> bool:
        if not (konclude := self._konclude):
            return self.subsets.consistent(axioms, deadline)
        answers: list[bool] = []
        found = konclude.beside(
            lambda: konclude.has_model(self.subsets.problem(axioms).about_the_data(), deadline),
            lambda: answers.append(self.subsets.consistent(axioms, deadline)),
            deadline,
        )
        return found or answers[0]

    def bearing_on(self, subject: Subject | None) -> list[Axiom]:
        """The axioms that can have a part in the subject's being empty or, without one, in a contradiction."""
        is_surveyed = subject and not (self.summary and self._data_reaches_classes)
        problem = (
            self.survey.problem
            if is_surveyed
            else self.subsets.problem([*self.axioms, *(subject.axioms if subject else ())])
        )
        return bearing(problem, subject, self.axioms)

    def _unless_refused(self, work: Callable[[], Result], deadline: float) -> Result:
        while True:
            try:
                return work()
            except Refused:
                self._leave_out_refused(deadline)

    def _leave_out_refused(self, deadline: float) -> None:
        refusal = partial(self.subsets.refusal, deadline=deadline)
        candidates = self._schema if refusal(self._schema) else self._everything
        refused = minimal_subset(candidates, lambda axioms: bool(refusal(axioms)))
        if not (reason := " ".join(refusal(refused).split())):
            raise Failed("it refused the axioms, and then took every part of them")
        self._leave_out(refused, f"HermiT refused it ({reason[:300]})")
        self._forget_derived()

    def _forget_derived(self) -> None:
        for derived in ("summary", "_everything", "axioms", "survey"):
            vars(self).pop(derived, None)

    @cached_property
    def survey(self) -> Survey:
        """The ontology must be consistent."""
        probes = [axiom for subject in self.subjects for axiom in subject.axioms]
        if not (self.summary and self._data_reaches_classes):
            return Survey(
                self._hermit, self.subsets.problem([*self.axioms, *probes]), name=self._name, konclude=self._konclude
            )
        summary = self.summary

        # A model of the summary is one of the data, but a class may be empty under the summary alone.
        def weaker() -> Iterator[Problem]:
            yield self.subsets.problem([*summary.schema, *probes], is_whole=False)
            yield self.subsets.problem([*self._everything, *probes])

        return Survey(
            self._hermit,
            self.subsets.problem([*summary.axioms(), *probes]),
            name=self._name,
            weaker=weaker,
            konclude=self._konclude,
        )

    def empty_subjects(self, deadline: float, subjects: Sequence[Subject] | None = None) -> list[Subject]:
        """The classes that can have no members and the properties that can relate nothing, of a consistent ontology."""
        subjects = self.subjects if subjects is None else subjects
        self._unless_refused(lambda: self.survey.decide([each.goal.inside for each in subjects], deadline), deadline)
        return [each for each in subjects if each.goal.inside in self.survey.known.empty]

    @property
    def known_empty(self) -> list[Subject]:
        return [each for each in self.subjects if each.goal.inside in self.survey.known.empty]

    def unsatisfiable_classes(self, deadline: float) -> list[NamedNode]:
        return [each.term for each in self.empty_subjects(deadline, self.subjects[: len(self.classes)])]

    def equivalents(self, deadline: float) -> list[list[NamedNode]]:
        """The groups of satisfiable classes that have the same members. owl:Thing may be among them."""
        terms = [term.value for term in self.classes]
        groups = self._unless_refused(lambda: self.survey.equivalents(terms, deadline), deadline)
        return [list(map(NamedNode, group)) for group in groups]

    def hierarchy(self, deadline: float) -> Hierarchy:
        """The inferred class hierarchy. The ontology must be consistent."""
        if self._hierarchy is None:
            terms = {term.value: term for term in self.classes}
            parents = self._unless_refused(lambda: self.survey.parents(terms, deadline), deadline)
            self._hierarchy = {terms[iri]: [terms[each] for each in above] for iri, above in parents.items()}
        return self._hierarchy
