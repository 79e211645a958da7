"""What the mappings do to the terms on either side: which they leave empty, and which they put below which."""

import time
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from functools import cached_property

from ontoproof.base.findings import Finding, Location
from ontoproof.checks.alignment.classification import Classification, Entity, entities_of
from ontoproof.checks.alignment.entailment import entails, stated_ancestors, stated_parents
from ontoproof.checks.alignment.kinds import declared_kinds
from ontoproof.checks.alignment.rules.new_subsumption import NEW_SUBSUMPTION
from ontoproof.checks.alignment.union import Union
from ontoproof.checks.reasoning.citing import cite_axioms
from ontoproof.checks.reasoning.explanations import Explainer
from ontoproof.checks.reasoning.hermit.client import Failed, HermiT, Refused
from ontoproof.checks.reasoning.minimal import by_nearness, minimal_subset
from ontoproof.checks.reasoning.subjects import Subject
from ontoproof.owl.entities import DATA, OBJECT
from ontoproof.owl.expressions import Axiom, Expression, Sort, make
from ontoproof.owl.locality import Modules
from ontoproof.rdf.terms import NamedNode, Term

Ancestors = dict[Entity, set[Entity]]

_BELOW = {Sort.CLASS: "SubClassOf", OBJECT: "SubObjectPropertyOf", DATA: "SubDataPropertyOf"}


class Consequences:
    """Only a term whose module holds a mapping can be changed by one, so only those terms are classified."""

    def __init__(
        self, union: Union, own: Collection[Term], axioms: Sequence[Axiom], hermit: HermiT, deadline: float
    ) -> None:
        self._project, self._hermit, self._deadline = union.project, hermit, deadline
        self._mappings = {axiom for axiom in axioms if union.is_mapping(axiom.triples[0])}
        targets = [declared_kinds(union.graph_of(union.targets_of(each))).keys() for each in union.alignments]
        # The ontology, and each alignment's targets: no new subsumption may have both its terms in one of these.
        self._sides = [set(own), *(terms - set(own) for terms in targets)]
        modules = Modules(axioms)
        changeable = [side for side in self._sides if modules.reaches(side, self._mappings)]
        suspects = {term for side in changeable for term in side if modules.reaches([term], self._mappings)}
        self._module = modules.of(suspects)
        # Where a mapping speaks of everything, even a term that the module does not mention may gain a parent.
        suspected = (entity for entity in entities_of(axioms) if entity.term in suspects)
        self._entities = list(dict.fromkeys([*entities_of(self._module), *suspected])) if self._module else []
        self._with = Classification(self._module, self._entities, self._project.names, hermit)

    def contradictions(self) -> list[Finding]:
        """If there are any, nothing else can be asked."""
        reasoner = self._with.reasoner
        if not self._module or reasoner.is_consistent(self._deadline):
            return []
        return Explainer(self._project, reasoner, self._deadline).inconsistency()

    @cached_property
    def _after(self) -> Ancestors:
        return self._with.ancestors(self._deadline) if self._entities else {}

    @property
    def empty(self) -> list[Subject]:
        return [Subject(*entity) for entity in self._entities if entity not in self._after]

    def unsatisfiability(self, empty: Sequence[Subject]) -> list[Finding]:
        findings = Explainer(self._project, self._with.reasoner, self._deadline).unsatisfiability(empty)
        return [self._at_its_mapping(finding, empty) for finding in findings]

    def new_subsumptions(self) -> list[Finding]:
        """Among the terms that are not empty, since an empty one is below everything."""
        claims = list(self._new_subsumptions(self._after))
        settings = self._project.config.reason
        deadline = min(self._deadline, time.monotonic() + settings.explain_timeout)
        return [
            self._finding(message, claim, deadline if number < settings.max_causes else 0)
            for number, (message, claim) in enumerate(claims)
        ]

    def _at_its_mapping(self, finding: Finding, empty: Sequence[Subject]) -> Finding:
        """The term is sound in the ontology alone, so a mapping whose removal mends it is the place to look."""
        cited, term = {related.location for related in finding.related}, NamedNode(finding.subject or "")
        subjects = [each for each in empty if each.term == term]
        candidates = [axiom for axiom in self._module if axiom in self._mappings and term in axiom.expression.args]
        # Of two that clash with each other, the later is likelier to be the new one.
        for mapping in reversed(candidates):
            place = self._project.locate(mapping.triples[0])
            others = [axiom for axiom in self._module if axiom is not mapping]
            is_cited = Location(place.file, place.line, place.column) in cited
            if is_cited and not self._with.reasoner.subsets.empty_under(others, subjects, self._deadline):
                return replace(
                    finding, file=place.file, line=place.line, column=place.column, end_column=place.end_column
                )
        return finding

    @cached_property
    def _unaligned(self) -> list[Axiom]:
        return [axiom for axiom in self._module if axiom not in self._mappings]

    @cached_property
    def _before(self) -> Ancestors:
        return Classification(self._unaligned, self._entities, self._project.names, self._hermit).ancestors(
            self._deadline
        )

    def _new_subsumptions(self, ancestors: Ancestors) -> Iterator[tuple[str, Expression]]:
        parents, show = stated_parents(self._unaligned), self._project.names.show
        new = []
        for lower, uppers in ancestors.items():
            stated = stated_ancestors(lower.term, parents)
            sides = [side for side in self._sides if lower.term in side]
            unstated = (each for each in uppers if each.term not in stated and any(each.term in side for side in sides))
            new += [(lower, upper) for upper in sorted(unstated, key=str) if upper not in self._before[lower]]
        pairs = set(new)
        for lower, upper in new:
            if not self._follows_from_another(lower, upper, pairs):
                what = "a subclass" if lower.sort == Sort.CLASS else "a sub-property"
                message = f"the alignment makes {show(lower.term)} {what} of {show(upper.term)}"
                yield message, make(_BELOW[lower.sort], lower.term, upper.term)

    def _follows_from_another(self, lower: Entity, upper: Entity, pairs: Collection[tuple[Entity, Entity]]) -> bool:
        """Whether the same is new of a parent of `lower`, or of a child of `upper`."""
        before = self._before
        return any((parent, upper) in pairs and lower not in before[parent] for parent in before[lower]) or any(
            (lower, child) in pairs and upper in above and child not in before[upper] for child, above in before.items()
        )

    def _finding(self, message: str, claim: Expression, deadline: float) -> Finding:
        terms = [term for term in claim.args if isinstance(term, NamedNode)]
        subject, identity = terms[0].value, terms[1].value
        try:
            if time.monotonic() >= deadline:
                raise TimeoutError
            axioms = minimal_subset(
                by_nearness(self._module, terms), lambda subset: entails(self._with.reasoner, subset, claim, deadline)
            )
        except (TimeoutError, Failed, Refused):
            help_text = "The verdict stands, but has no explanation (reason.max-causes, reason.explain-timeout)."
            location = self._project.locate_term(terms[0])
            return NEW_SUBSUMPTION.finding(message, location, subject=subject, help=help_text, identity=identity)
        axioms = by_nearness(axioms, terms[:1])
        blamed = next((axiom for axiom in axioms if axiom in self._mappings), axioms[0])
        location, related = self._project.locate(blamed.triples[0]), cite_axioms(self._project, axioms)
        return NEW_SUBSUMPTION.finding(message, location, subject=subject, related=related, identity=identity)
