"""A small stand-in for a large body of data: one representative for each group of individuals of the same kind.

Mapping every assertion onto the representatives can only add constraints, so if HermiT finds the summary consistent,
so is the data. A contradiction in the summary may be an artefact of the merging: it is either confirmed on real
records, or the groups involved are split and HermiT is asked again.
"""

from collections import Counter, defaultdict
from collections.abc import Collection, Hashable, Iterator, Mapping, Sequence
from itertools import islice, repeat
from operator import itemgetter
from typing import cast

import numpy as np

from ontoproof.checks.reasoning.equality import Counting, without_idle_differences, without_idle_keys
from ontoproof.checks.reasoning.partition import Partition
from ontoproof.checks.reasoning.value_classes import Family, data_families
from ontoproof.owl.expressions import ASSERTIONS, Axiom, Expression, Sort, signature, sorted_arguments
from ontoproof.owl.ontology import Facts, fact_axiom
from ontoproof.rdf.columns.arrays import Column, among, chained, counted, distinct, grouped, rows_by_group, union
from ontoproof.rdf.columns.numbering import Numbering
from ontoproof.rdf.columns.table import Table, numbering_of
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


def _named_individuals(axiom: Axiom) -> list[Term]:
    return [term for sort, term in signature(axiom.expression) if sort == Sort.INDIVIDUAL]


def _numbered(numbering: Numbering, triples: Collection[Triple]) -> Table:
    """With its terms numbered now, since the partition has a place for each number."""
    table = Table.of(numbering, triples)
    _ = table.columns
    return table


class Summary:
    def __init__(self, axioms: Sequence[Axiom], facts: Facts) -> None:
        axioms = without_idle_keys(axioms, facts)
        self._numbering = numbering = numbering_of(facts.groups)
        self._types = [_numbered(numbering, triples) for triples in facts.by_class.values()]
        self._links, values = (
            {link: _numbered(numbering, triples) for link, triples in groups.items()}
            for groups in (facts.by_object_property, facts.by_data_property)
        )
        self._counting = Counting(axioms)
        self._merged = self._counting.possibly_merged(self._links, numbering)
        axioms = without_idle_differences(axioms, self._merged)
        self.schema = [axiom for axiom in axioms if axiom.kind not in ASSERTIONS]
        self._assertions = [axiom for axiom in axioms if axiom.kind in ASSERTIONS]
        self._values = self._standing_values(values, data_families(axioms))
        numbering.numbers(term for axiom in axioms for term in (*_named_individuals(axiom), *_individuals(axiom)))
        self._partition = Partition(len(numbering))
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

    def _standing_values(
        self, tables: Mapping[NamedNode, Table], families: dict[Term, Family]
    ) -> list[tuple[Table, Column]]:
        """Each data property's facts, with the literal that stands for the value of each."""
        holders: dict[Family, list[Column]] = defaultdict(list)
        for predicate, table in tables.items():
            if families[predicate].is_counted and not families[predicate].is_exact:
                holders[families[predicate]].append(table.subjects)
        # The values of these may be compared with each other, and so stay as they are.
        comparing = {family: self._comparing(chained(subjects)) for family, subjects in holders.items()}
        found = []
        for predicate, table in tables.items():
            family, values = families[predicate], distinct(table.objects)
            standing = family.value_classes(self._numbering, values)[values.searchsorted(table.objects)]
            if family in comparing:
                standing = np.where(among(table.subjects, comparing[family]), table.objects, standing)
            found.append((table, standing))
        return found

    def _comparing(self, holders: Column) -> Column:
        nodes, counts = counted(np.sort(holders))
        return nodes if self._merged is None else union((nodes[counts > 1], self._merged.numbers))

    def _split_by_kind(self, axioms: Sequence[Axiom]) -> None:
        """Individuals are of one kind if they have the same classes, properties and classes of values."""
        partition, links, numbers = self._partition, self._links, self._numbering.numbers
        for table in (*self._types, *links.values()):
            partition.split(table.subjects)
        for table, standing in self._values:
            partition.split_by(standing, table.subjects)
        for table in links.values():
            partition.split(table.objects)
        by_form: dict[Expression, list[Axiom]] = defaultdict(list)
        for axiom in self._assertions:
            by_form[_with_individuals(axiom.expression, repeat(0))].append(axiom)
        for group in by_form.values():
            for members in zip(*map(_individuals, group), strict=True):
                partition.split(numbers(members))
        # Keys and rules apply to named individuals only.
        individuals = np.flatnonzero(partition.group_of)
        partition.split(individuals[self._numbering.by_form(individuals, lambda term: type(term) is BlankNode)])
        for axiom in axioms:
            own = _individuals(axiom) if axiom.kind in ASSERTIONS else ()
            if others := Counter(_named_individuals(axiom)) - Counter(own):
                partition.isolate(numbers(others))
            if axiom.kind in _NO_LOOPS and isinstance(link := axiom.expression.args[0], NamedNode) and link in links:
                partition.split_along(links[link].subjects, links[link].objects)
        # One representative with unlike neighbours on a functional property would force them together.
        for _ in range(2):
            for predicate, table in links.items():
                for end in self._counting.ends.get(self._counting.family(predicate), ()):
                    partition.split_by(partition.group_of[table.columns[2 - end]], table.columns[end])

    def _map_assertions(self) -> None:
        numbering, group_of = self._numbering, self._partition.group_of
        leaders, groups = grouped(group_of)
        representative = leaders[groups]
        support: dict[Hashable, Collection[Assertion]] = {}
        linking = ((table, representative[table.objects]) for table in self._links.values())
        for table, values in (*((table, table.objects) for table in self._types), *self._values, *linking):
            subjects = representative[table.subjects]
            first, alike = grouped(subjects, values)
            columns = subjects[first], table.columns[1][first], values[first]
            keys = zip(*map(numbering.terms, columns), strict=True)
            support.update(zip(keys, map(table.at, rows_by_group(alike)), strict=True))
        stated: dict[Hashable, list[Assertion]] = defaultdict(list)
        for axiom in self._assertions:
            members = numbering.terms(representative[numbering.numbers(_individuals(axiom))])
            stated[_with_individuals(axiom.expression, iter(members))].append(axiom)
        support |= stated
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
                    number = int(group_of[self._numbering.number(next(iter(members)))])
                    able[number] = able[number] & members if number in able else members
            everyone = set[Term]().union(*able.values())
            kept = [[each for each in group if everyone.issuperset(_individuals(each))] for group in real]
            if not all(kept) or list(map(len, kept)) == list(map(len, real)):
                break
            real = kept
        return real

    def refine(self, cause: Sequence[Axiom], without: Collection[Axiom]) -> bool:
        """Splits the groups in a contradiction that real records did not confirm. False if none can be split."""
        partition, real, numbers = self._partition, self._real(cause, without), self._numbering.numbers
        before = len(partition)
        for group in real:
            for members in zip(*map(_individuals, group), strict=True):
                partition.split(numbers(members))
        if len(partition) == before or any(axiom.kind in _NO_LOOPS for axiom in cause):
            pairs = [pair for group in real for each in group if len(pair := _individuals(each)) == 2]
            partition.split_along(numbers(map(itemgetter(0), pairs)), numbers(map(itemgetter(1), pairs)))
        if len(partition) == before:
            partition.isolate(numbers(member for group in real for each in group for member in _individuals(each)))
        if len(partition) == before:
            return False
        self._map_assertions()
        return True


def _as_assertions(axioms: Collection[Axiom]) -> set[Assertion]:
    """A fact is known by its triple, since its Axiom is made afresh each time."""
    return {*axioms, *(axiom.triples[0] for axiom in axioms if axiom.kind in ASSERTIONS and axiom.triples)}
