"""A small stand-in for a large body of data: one representative for each group of individuals of the same kind.

Mapping every assertion onto the representatives can only add constraints, so if HermiT finds the summary consistent,
so is the data. A contradiction in the summary may be an artefact of the merging: it is either confirmed on real
records, or the groups involved are split and HermiT is asked again.
"""

from collections import Counter, defaultdict
from collections.abc import Collection, Hashable, Iterator, Sequence
from itertools import chain, islice, repeat
from operator import itemgetter
from typing import cast

from ontoproof.checks.reasoning.equality import Counting, without_idle_differences, without_idle_keys
from ontoproof.checks.reasoning.partition import Partition
from ontoproof.checks.reasoning.value_classes import Family, data_families
from ontoproof.owl.expressions import ASSERTIONS, Axiom, Expression, Sort, signature, sorted_arguments
from ontoproof.owl.ontology import Facts, fact_axiom
from ontoproof.rdf.terms import BlankNode, Literal, NamedNode, Term, Triple
from ontoproof.rdf.vocab import RDF

# A real assertion: a plain fact, or one such as owl:differentFrom that takes an axiom.
Assertion = Triple | Axiom

_NO_LOOPS = ("IrreflexiveObjectProperty", "AsymmetricObjectProperty")
_SAMPLE_SIZE, _SAMPLE_BRANCHES = 400, 4


def _individuals(assertion: Assertion) -> Sequence[Term]:
    if isinstance(assertion, Axiom):
        return [cast("Term", term) for sort, term in sorted_arguments(assertion.expression) if sort == Sort.INDIVIDUAL]
    return assertion[:1] if assertion[1] == RDF.type or isinstance(assertion[2], Literal) else assertion[::2]


def _with_individuals(expression: Expression, replacements: Iterator[Term | int]) -> Expression:
    args = (
        next(replacements) if sort == Sort.INDIVIDUAL else argument for sort, argument in sorted_arguments(expression)
    )
    return Expression(expression.kind, tuple(args))


class Summary:
    def __init__(self, axioms: Sequence[Axiom], facts: Facts) -> None:
        axioms = without_idle_keys(axioms, facts)
        self._facts, self._counting = facts, Counting(axioms)
        self._merged = self._counting.possibly_merged(facts)
        axioms = without_idle_differences(axioms, self._merged)
        self.schema = [axiom for axiom in axioms if axiom.kind not in ASSERTIONS]
        self._assertions = [axiom for axiom in axioms if axiom.kind in ASSERTIONS]
        self._partition = Partition()
        self._values = self._group_values(data_families(axioms))
        self._split_by_kind(axioms)
        self._made: dict[Hashable, Axiom] = {}
        # Each assertion about representatives, with the real ones that it stands for.
        self._support: dict[Axiom, Collection[Assertion]] = {}
        self._map_assertions()

    def axioms(self, without: Collection[Axiom] = ()) -> list[Axiom]:
        """The schema and the summary's assertions, as they are with some real axioms taken out."""
        gone = _as_assertions(without)
        kept = (axiom for axiom, real in self._support.items() if len(real) > len(gone) or not gone.issuperset(real))
        return [*(axiom for axiom in self.schema if axiom not in gone), *kept]

    @property
    def size(self) -> int:
        return len(self._support)

    def _group_values(self, families: dict[Term, Family]) -> list[tuple[NamedNode, Literal, list[Triple]]]:
        """Each data property's facts, in groups for which one literal can stand."""
        by_property = self._facts.by_data_property
        value_counts: dict[Family, Counter[Term]] = defaultdict(Counter)
        for predicate, triples in by_property.items():
            if families[predicate].is_counted and not families[predicate].is_exact:
                value_counts[families[predicate]].update(map(itemgetter(0), triples))
        merged = self._merged
        groups = []
        for predicate, triples in by_property.items():
            family = families[predicate]
            counts = value_counts.get(family)
            classes: dict[Term, Hashable] = {}
            grouped: dict[Hashable, list[Triple]] = defaultdict(list)
            for triple in triples:
                subject, _, value = triple
                if counts is not None and (merged is None or counts[subject] > 1 or subject in merged):
                    grouped[value].append(triple)
                    continue
                if (value_class := classes.get(value)) is None:
                    value_class = classes[value] = family.value_class(cast("Literal", value))
                grouped[value_class].append(triple)
            groups += [(predicate, cast("Literal", group[0][2]), group) for group in grouped.values()]
        return groups

    def _split_by_kind(self, axioms: Sequence[Axiom]) -> None:
        """Individuals are of one kind if they have the same classes, properties and classes of values."""
        partition, links = self._partition, self._facts.by_object_property
        for triples in chain(self._facts.by_class.values(), links.values(), map(itemgetter(2), self._values)):
            partition.split(map(itemgetter(0), triples))
        for triples in links.values():
            partition.split(map(itemgetter(2), triples))
        by_form: dict[Expression, list[Axiom]] = defaultdict(list)
        for axiom in self._assertions:
            by_form[_with_individuals(axiom.expression, repeat(0))].append(axiom)
        for group in by_form.values():
            for members in zip(*map(_individuals, group), strict=True):
                partition.split(members)
        # Keys and rules apply to named individuals only.
        partition.split([member for member in partition.group_of if type(member) is BlankNode])
        for axiom in axioms:
            own = _individuals(axiom) if axiom.kind in ASSERTIONS else ()
            named = Counter(term for sort, term in signature(axiom.expression) if sort == Sort.INDIVIDUAL)
            partition.isolate(named - Counter(own))
            if axiom.kind in _NO_LOOPS and isinstance(predicate := axiom.expression.args[0], NamedNode):
                partition.split_along(triple[::2] for triple in links.get(predicate, ()))
        # One representative with unlike neighbours on a functional property would force them together.
        for _ in range(2):
            for predicate, triples in links.items():
                for end in self._counting.ends.get(self._counting.family(predicate), ()):
                    partition.split_by([(partition.group_of[triple[2 - end]], triple[end]) for triple in triples])

    def _map_assertions(self) -> None:
        group_of = self._partition.group_of
        representative = dict(zip(reversed(group_of.values()), reversed(group_of), strict=True))
        support: dict[Hashable, list[Assertion]] = {}

        def about_subjects(predicate: NamedNode, value: Term, triples: Collection[Triple]) -> None:
            grouped: dict[int, list[Assertion]] = defaultdict(list)
            for triple in triples:
                grouped[group_of[triple[0]]].append(triple)
            for group, real in grouped.items():
                support.setdefault((representative[group], predicate, value), []).extend(real)

        for kind, triples in self._facts.by_class.items():
            about_subjects(RDF.type, kind, triples)
        for predicate, value, triples in self._values:
            about_subjects(predicate, value, triples)
        for predicate, triples in self._facts.by_object_property.items():
            pairs: dict[tuple[int, int], list[Assertion]] = defaultdict(list)
            for triple in triples:
                pairs[group_of[triple[0]], group_of[triple[2]]].append(triple)
            support.update(
                {(representative[start], predicate, representative[end]): real for (start, end), real in pairs.items()}
            )
        for axiom in self._assertions:
            members = (representative[group_of[member]] for member in _individuals(axiom))
            support.setdefault(_with_individuals(axiom.expression, members), []).append(axiom)
        for key in support.keys() - self._made.keys():
            self._made[key] = Axiom(key, ()) if isinstance(key, Expression) else fact_axiom(cast("Triple", key))
        self._support = {self._made[key]: real for key, real in support.items()}

    def _real(self, cause: Sequence[Axiom], without: Collection[Axiom]) -> list[list[Assertion]]:
        gone = _as_assertions(without)
        return [
            [each for each in self._support[axiom] if each not in gone] for axiom in cause if axiom in self._support
        ]

    def sample(self, cause: Sequence[Axiom], without: Collection[Axiom]) -> list[Axiom]:
        """Real axioms that are likely to hold the contradiction that `cause` is in the summary, if it is real."""
        schema = [axiom for axiom in cause if axiom not in self._support]
        real = self._in_every_role(self._real(cause, without))
        by_individual: dict[Term, dict[int, list[Assertion]]] = defaultdict(lambda: defaultdict(list))
        for number, group in enumerate(real):
            for assertion in group:
                for member in _individuals(assertion):
                    by_individual[member][number].append(assertion)
        queue = [group[0] for group in sorted(filter(None, real), key=len)]
        chosen = dict.fromkeys(queue)
        for assertion in islice(queue, _SAMPLE_SIZE):
            for member in _individuals(assertion):
                for group in by_individual.pop(member, {}).values():
                    fresh = list(islice((each for each in group if each not in chosen), _SAMPLE_BRANCHES))
                    chosen.update(dict.fromkeys(fresh))
                    queue += fresh
        return [*schema, *(each if isinstance(each, Axiom) else fact_axiom(each) for each in chosen)]

    def _in_every_role(self, real: list[list[Assertion]]) -> list[list[Assertion]]:
        """Keeps the assertions whose individuals each do everything that their representative does in the cause."""
        group_of = self._partition.group_of
        for _ in range(len(real)):
            able: dict[int, set[Term]] = {}
            for group in real:
                for members in map(set, zip(*map(_individuals, group), strict=True)):
                    number = group_of[next(iter(members))]
                    able[number] = able[number] & members if number in able else members
            everyone = set[Term]().union(*able.values())
            kept = [[each for each in group if everyone.issuperset(_individuals(each))] for group in real]
            if not all(kept) or list(map(len, kept)) == list(map(len, real)):
                break
            real = kept
        return real

    def refine(self, cause: Sequence[Axiom], without: Collection[Axiom]) -> bool:
        """Splits the groups in a contradiction that real records did not confirm. False if none can be split."""
        partition, real = self._partition, self._real(cause, without)
        before = len(partition)
        for group in real:
            for members in zip(*map(_individuals, group), strict=True):
                partition.split(members)
        if len(partition) == before or any(axiom.kind in _NO_LOOPS for axiom in cause):
            pairs = (_individuals(each) for group in real for each in group)
            partition.split_along((pair[0], pair[1]) for pair in pairs if len(pair) == 2)
        if len(partition) == before:
            partition.isolate(member for group in real for each in group for member in _individuals(each))
        if len(partition) == before:
            return False
        self._map_assertions()
        return True


def _as_assertions(axioms: Collection[Axiom]) -> set[Assertion]:
    """A fact is known by its triple, since its Axiom is made afresh each time."""
    return {*axioms, *(axiom.triples[0] for axiom in axioms if axiom.kind in ASSERTIONS and axiom.triples)}
