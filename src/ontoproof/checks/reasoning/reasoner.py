"""A graph's axioms in front of HermiT: what it is given, what it cannot be given, and its verdicts."""

from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from operator import itemgetter
from typing import TypeVar, cast

from ontoproof.checks.reasoning.datatypes import is_encodable
from ontoproof.checks.reasoning.encoding import encode_axiom
from ontoproof.checks.reasoning.facets import Unsupported
from ontoproof.checks.reasoning.hermit.client import Failed, HermiT, Refused
from ontoproof.checks.reasoning.konclude.engine import Konclude
from ontoproof.checks.reasoning.minimal import FIRST_PATIENCE, by_nearness, cost_of, minimal_subset, prefix_sizes
from ontoproof.checks.reasoning.problem import Problem, Rewriter
from ontoproof.checks.reasoning.relevance import ABOUT_NAMED_INDIVIDUALS
from ontoproof.checks.reasoning.subjects import Subject
from ontoproof.checks.reasoning.summary import Summary
from ontoproof.checks.reasoning.survey import Survey
from ontoproof.owl import vocabulary
from ontoproof.owl.entities import DATA, OBJECT
from ontoproof.owl.expressions import ASSERTIONS, Axiom, Sort, signature, subexpressions
from ontoproof.owl.from_rdf import read_ontology
from ontoproof.owl.ontology import Facts, Ontology, fact_axiom
from ontoproof.owl.profile import profile_faults
from ontoproof.rdf.graph import Graph
from ontoproof.rdf.names import Names
from ontoproof.rdf.terms import Literal, NamedNode, Term
from ontoproof.rdf.vocab import OWL, RDF, is_reserved

# Below this many facts, HermiT is given the data itself.
SUMMARISE_FROM = 3000
_MOST_REFINEMENTS = 60

# For each satisfiable class, its equivalents and direct parents.
Hierarchy = dict[NamedNode, list[NamedNode]]
Result = TypeVar("Result")


@dataclass(frozen=True)
class LeftOut:
    """An axiom that HermiT cannot take, with any others that it is refused only in company with."""

    axioms: tuple[Axiom, ...]
    reason: str


class Reasoner:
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
        """Under a `name`, what was proved of an earlier state of the same ontology is used again.

        `ontology` is the graph as already read, or as much of it as bears on its consistency.
        """
        self._hermit, self._konclude, self._name, self._rewriter = hermit, konclude, name, Rewriter()
        self.ontology = ontology = ontology or read_ontology(graph, names)
        self.faults = [*ontology.faults, *profile_faults(ontology, names)]
        self._left_out: list[LeftOut] = []
        outside_dl = {fault.axioms[0] for fault in self.faults if fault.axioms and not fault.harmless}
        schema = [axiom for axiom in ontology.axioms if axiom not in outside_dl]
        self.signature = dict.fromkeys(entity for axiom in schema for entity in signature(axiom.expression))
        facts = ontology.facts
        if any(axiom.kind in ABOUT_NAMED_INDIVIDUALS for axiom in schema):
            facts = _with_bare_individuals(facts, graph)
        else:
            facts = _constrained(facts, self.signature)
        self.facts = self._encodable_facts(facts)
        self._schema = [axiom for axiom in schema if self._can_encode(axiom)]
        # HermiT's work on a list of different individuals, or on a key, grows with the number of pairs.
        pairs = sum(len(each.expression.args) ** 2 for each in schema if each.kind == "DifferentIndividuals")
        pairs += len(self.facts) ** 2 * any(each.kind == "HasKey" for each in schema)
        self._data_size, self._summarise_from = len(self.facts) + pairs // 20, summarise_from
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
    def left_out(self) -> list[LeftOut]:
        reason = "its property has more paths through chains than the reasoner can follow, so it saw only the shorter"
        return [*self._left_out, *(LeftOut((axiom,), reason) for axiom in self._rewriter.cut_short)]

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
    def subjects(self) -> list[Subject]:
        """All that might be empty: the classes, then the properties that some axiom mentions."""
        properties = ((sort, term) for sort, term in self.signature if sort in (OBJECT, DATA) and not is_reserved(term))
        classes = (Subject(Sort.CLASS, term) for term in self.classes)
        return [*classes, *(Subject(sort, term) for sort, term in properties if isinstance(term, NamedNode))]

    @property
    def axiom_count(self) -> int:
        return len(self._schema) + len(self.facts)

    @cached_property
    def summary(self) -> Summary | None:
        """What stands for the data, where there is much of it."""
        if self._data_size < self._summarise_from:
            return None
        if not (self._konclude and self._konclude.goes_first):
            self._hermit.start()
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
            encode_axiom(axiom.expression)
        except Unsupported as error:
            self._left_out.append(LeftOut((axiom,), str(error)))
            return False
        return True

    def is_consistent(self, deadline: float) -> bool:
        """The verdict on the whole. Whatever HermiT refuses on the way is moved to `left_out`."""
        if self._is_consistent is None:
            self._contradiction = self._unless_refused(lambda: self._find_contradiction(deadline, (), ()), deadline)
            self._is_consistent = self._contradiction is None
        return self._is_consistent

    @property
    def is_known_consistent(self) -> bool:
        return bool(self._is_consistent)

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
                if self._has_model(axioms[:size], None, deadline, FIRST_PATIENCE) is False:
                    return axioms[:size]
        if self.consistent(axioms, deadline) if near else self._either_finds_a_model(axioms, deadline):
            return None
        return axioms if near else sorted(axioms, key=lambda axiom: (cost_of(axiom), axiom.kind in ASSERTIONS))

    def _either_finds_a_model(self, axioms: Sequence[Axiom], deadline: float) -> bool:
        if not (konclude := self._konclude):
            return self.consistent(axioms, deadline)
        answers: list[bool] = []
        found = konclude.beside(
            lambda: konclude.has_model(self._problem(axioms).about_the_data(), deadline),
            lambda: answers.append(self.consistent(axioms, deadline)),
            deadline,
        )
        return found or answers[0]

    def minimal_contradiction(self, axioms: Sequence[Axiom], deadline: float) -> list[Axiom]:
        return self._minimal(axioms, None, deadline)

    def minimal_unsatisfiability(self, axioms: Sequence[Axiom], subject: Subject, deadline: float) -> list[Axiom]:
        return self._minimal(_bearing(self._problem([*axioms, *subject.axioms]), subject, axioms), subject, deadline)

    def bearing_on(self, subject: Subject | None) -> list[Axiom]:
        """The axioms that can have a part in the subject's being empty or, without one, in a contradiction."""
        is_surveyed = subject and not (self.summary and self._data_reaches_classes)
        problem = (
            self.survey.problem if is_surveyed else self._problem([*self.axioms, *(subject.axioms if subject else ())])
        )
        return _bearing(problem, subject, self.axioms)

    def _minimal(self, axioms: Sequence[Axiom], subject: Subject | None, deadline: float) -> list[Axiom]:
        def probe(subset: Sequence[Axiom], patience: float | None) -> bool | None:
            has_model = self._has_model(subset, subject, deadline, patience)
            return None if has_model is None else not has_model

        return minimal_subset(axioms, lambda subset: bool(probe(subset, None)), probe)

    def _problem(self, axioms: Sequence[Axiom], *, is_whole: bool = True) -> Problem:
        return Problem(axioms, self._rewriter, is_whole=is_whole)

    def _has_model(
        self, axioms: Sequence[Axiom], subject: Subject | None, deadline: float, patience: float | None
    ) -> bool | None:
        if subject is None:
            statements, goals = self._problem(axioms).about_the_data(), []
        else:
            statements, goals = self._problem([*axioms, *subject.axioms]).about([subject.goal.inside]), [subject.goal]
        return self._hermit.has_model(self._hermit.encoded(statements, encode_axiom), goals, deadline, patience)

    def _unless_refused(self, work: Callable[[], Result], deadline: float) -> Result:
        while True:
            try:
                return work()
            except Refused:
                self._leave_out_refused(deadline)

    def _leave_out_refused(self, deadline: float) -> None:
        def refusal(axioms: Sequence[Axiom]) -> str:
            statements = self._rewriter.statements(self._problem(axioms).parts)
            try:
                self._hermit.find_model(self._hermit.encoded(statements, encode_axiom), (), deadline, FIRST_PATIENCE)
            except Refused as error:
                return str(error)
            return ""

        candidates = self._schema if refusal(self._schema) else self._everything
        refused = minimal_subset(candidates, lambda axioms: bool(refusal(axioms)))
        if not (reason := " ".join(refusal(refused).split())):
            raise Failed("it refused the axioms, and then took every part of them")
        self._left_out.append(LeftOut(tuple(refused), f"HermiT refused it ({reason[:300]})"))
        if refused[0] in self._schema:
            self._schema.remove(refused[0])
        else:
            self.facts = self.facts.without(refused[0].triples[0])
        for derived in ("summary", "_everything", "axioms", "survey"):
            vars(self).pop(derived, None)

    def consistent(self, axioms: Sequence[Axiom], deadline: float) -> bool:
        return bool(self._has_model(axioms, None, deadline, None))

    @cached_property
    def survey(self) -> Survey:
        """The ontology must be consistent."""
        probes = [axiom for subject in self.subjects for axiom in subject.axioms]
        if not (self.summary and self._data_reaches_classes):
            return Survey(
                self._hermit, self._problem([*self.axioms, *probes]), name=self._name, konclude=self._konclude
            )
        summary = self.summary

        # A model of the summary is one of the data, but a class may be empty under the summary alone.
        def weaker() -> Iterator[Problem]:
            yield self._problem([*summary.schema, *probes], is_whole=False)
            yield self._problem([*self._everything, *probes])

        return Survey(
            self._hermit,
            self._problem([*summary.axioms(), *probes]),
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

    def empty_under(self, axioms: Sequence[Axiom], subjects: Sequence[Subject], deadline: float) -> list[Subject]:
        """Those of `subjects` that are empty under these axioms, which must be consistent."""
        survey = Survey(self._hermit, self._problem([*axioms, *(axiom for each in subjects for axiom in each.axioms)]))
        survey.decide([each.goal.inside for each in subjects], deadline)
        return [each for each in subjects if each.goal.inside in survey.known.empty]

    def unsatisfiable(
        self, axioms: Sequence[Axiom], classes: Collection[NamedNode], deadline: float
    ) -> list[NamedNode]:
        return [
            each.term for each in self.empty_under(axioms, [Subject(Sort.CLASS, term) for term in classes], deadline)
        ]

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


def _bearing(problem: Problem, subject: Subject | None, axioms: Sequence[Axiom]) -> list[Axiom]:
    module = problem.module([subject.goal.inside]) if subject else problem.relevance.module((), with_data=True)
    sources = {part.source for part in module}
    return [axiom for axiom in axioms if axiom in sources]


def _with_bare_individuals(facts: Facts, graph: Graph) -> Facts:
    """A rule may apply to an individual of which nothing is said but that it exists."""
    said = {fact[0] for fact in facts}
    bare = ((term, RDF.type, OWL.Thing) for term in graph.instances(OWL.NamedIndividual) if term not in said)
    return replace(facts, by_class={**facts.by_class, OWL.Thing: [*facts.by_class.get(OWL.Thing, ()), *bare]})


def _constrained(facts: Facts, entities: Collection[tuple[Sort, Term]]) -> Facts:
    """A fact whose class or property no axiom mentions changes no verdict, unless keys or rules see its subject."""
    mentioned = {term for _, term in entities} | {OWL.Nothing, OWL.bottomObjectProperty, OWL.bottomDataProperty}
    return Facts(
        {term: group for term, group in facts.by_class.items() if term in mentioned},
        {term: group for term, group in facts.by_object_property.items() if term in mentioned},
        {term: group for term, group in facts.by_data_property.items() if term in mentioned},
    )
