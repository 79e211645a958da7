"""What follows from the data under the ontology: the rules of OWL 2 RL that give new facts, run to a fixed point.

Each fact is handled once, when it is first found, and joined with those found before it.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from itertools import permutations
from typing import cast

from ontoproof.owl.expressions import Argument, Axiom, Expression, make
from ontoproof.rdf.graph import Graph
from ontoproof.rdf.reach import reachable
from ontoproof.rdf.terms import Literal, NamedNode, Term, Triple
from ontoproof.rdf.vocab import OWL, RDF, RDFS

Pair = tuple[Term, Term]


class _Class:
    """The members of a class expression, and what to do with each new one."""

    __slots__ = ("members", "on_member")

    def __init__(self) -> None:
        self.members: dict[Term, None] = {}
        self.on_member: list[Callable[[Term], None]] = []


class _Property:
    """The pairs that a property relates. They are indexed only if some rule looks them up."""

    __slots__ = ("by_subject", "by_value", "on_pair", "pairs")

    def __init__(self) -> None:
        self.pairs: dict[Pair, None] = {}
        self.on_pair: list[Callable[[Term, Term], None]] = []
        self.by_subject: dict[Term, list[Term]] | None = None
        self.by_value: dict[Term, list[Term]] | None = None

    def values(self) -> dict[Term, list[Term]]:
        if self.by_subject is None:
            self.by_subject = {}
        return self.by_subject

    def subjects(self) -> dict[Term, list[Term]]:
        if self.by_value is None:
            self.by_value = {}
        return self.by_value


def inferred_triples(
    graph: Graph, axioms: Sequence[Axiom], hierarchy: dict[NamedNode, list[NamedNode]]
) -> list[Triple]:
    """The triples that follow and are not stated. `hierarchy` gives each class's parents, as HermiT found them."""
    closure = _Closure()
    for term, parents in hierarchy.items():
        for parent in parents:
            closure.subclass(term, parent)
    for axiom in axioms:
        closure.add_axiom(axiom.expression)
    found = closure.run(graph)
    found += _transitive(RDFS.subClassOf, hierarchy)
    found += (
        (term, OWL.equivalentClass, other)
        for term, parents in hierarchy.items()
        for other in parents
        if term in hierarchy.get(other, ())
    )
    property_parents: dict[NamedNode, list[NamedNode]] = defaultdict(list)
    for lower, _, upper in graph.with_predicate(RDFS.subPropertyOf):
        if isinstance(lower, NamedNode) and isinstance(upper, NamedNode):
            property_parents[lower].append(upper)
    found += _transitive(RDFS.subPropertyOf, property_parents)
    return [triple for triple in found if triple not in graph]


_PROPERTY_AXIOMS = ("Sub{}PropertyOf", "Equivalent{}Properties", "Inverse{}Properties", "Symmetric{}Property")


def restated_triples(graph: Graph, axioms: Sequence[Axiom]) -> list[Triple]:
    """Only what inverse, symmetric, equivalent and sub-properties add: the same links under other names."""
    kinds = {pattern.format(family) for pattern in _PROPERTY_AXIOMS for family in ("Object", "Data")}
    closure = _Closure()
    for axiom in axioms:
        if axiom.kind in kinds and getattr(axiom.expression.args[0], "kind", "") != "ObjectPropertyChain":
            closure.add_axiom(axiom.expression)
    return [triple for triple in closure.run(graph) if triple not in graph]


def _transitive(predicate: NamedNode, parents: dict[NamedNode, list[NamedNode]]) -> Iterable[Triple]:
    for term in parents:
        yield from (
            (term, predicate, above) for above in reachable([term], lambda node: parents.get(node, ())) if above != term
        )


class _Closure:
    def __init__(self) -> None:
        self._classes: dict[Argument, _Class] = defaultdict(_Class)
        self._properties: dict[Argument, _Property] = {}
        self._recognised: set[Argument] = set()
        self._applied: set[Argument] = set()
        self._new_members: list[tuple[_Class, Term]] = []
        self._new_pairs: list[tuple[_Property, Term, Term]] = []

    def run(self, graph: Graph) -> list[Triple]:
        for term, known in self._classes.items():
            if isinstance(term, NamedNode):
                for member in graph.subjects(RDF.type, term):
                    self._add_member(known, member)
        for term, relation in self._properties.items():
            if isinstance(term, NamedNode):
                for subject, _, value in graph.with_predicate(term):
                    self._add_pair(relation, subject, value)
                self._settle()
        self._settle()
        found: list[tuple[Term, NamedNode, Term]] = [
            (member, RDF.type, term)
            for term, known in self._classes.items()
            if isinstance(term, NamedNode) and term != OWL.Thing
            for member in known.members
        ]
        found += (
            (subject, term, value)
            for term, relation in self._properties.items()
            if isinstance(term, NamedNode)
            for subject, value in relation.pairs
        )
        return cast("list[Triple]", [triple for triple in found if type(triple[0]) is not Literal])

    def _settle(self) -> None:
        while self._new_members or self._new_pairs:
            while self._new_pairs:
                relation, subject, value = self._new_pairs.pop()
                if relation.by_subject is not None:
                    relation.by_subject.setdefault(subject, []).append(value)
                if relation.by_value is not None:
                    relation.by_value.setdefault(value, []).append(subject)
                for on_pair in relation.on_pair:
                    on_pair(subject, value)
            while self._new_members:
                known, member = self._new_members.pop()
                for on_member in known.on_member:
                    on_member(member)

    def _add_member(self, known: _Class, member: Term) -> None:
        if member not in known.members:
            known.members[member] = None
            self._new_members.append((known, member))

    def _add_pair(self, relation: _Property, subject: Term, value: Term) -> None:
        if (subject, value) not in relation.pairs:
            relation.pairs[subject, value] = None
            self._new_pairs.append((relation, subject, value))

    def _property(self, expression: Argument) -> _Property:
        if expression not in self._properties:
            self._properties[expression] = relation = _Property()
            if isinstance(expression, Expression) and expression.kind == "ObjectInverseOf":
                self._inverse(relation, self._property(expression.args[0]))
            elif isinstance(expression, Expression):
                *start, last = expression.args
                self._join(
                    self._property(make(expression.kind, *start) if start[1:] else start[0]),
                    self._property(last),
                    relation,
                )
        return self._properties[expression]

    def _inverse(self, one: _Property, other: _Property) -> None:
        one.on_pair.append(lambda subject, value: self._add_pair(other, value, subject))
        other.on_pair.append(lambda subject, value: self._add_pair(one, value, subject))

    def _join(self, first: _Property, second: _Property, result: _Property) -> None:
        starts, ends = first.subjects(), second.values()

        def after_first(start: Term, middle: Term) -> None:
            for end in ends.get(middle, ()):
                self._add_pair(result, start, end)

        def after_second(middle: Term, end: Term) -> None:
            for start in starts.get(middle, ()):
                self._add_pair(result, start, end)

        first.on_pair.append(after_first)
        second.on_pair.append(after_second)

    def add_axiom(self, axiom: Expression) -> None:
        kind, args = axiom
        match kind.replace("Object", "").replace("Data", ""):
            case "SubClassOf":
                self.subclass(*args)
            case "EquivalentClasses":
                for lower, upper in permutations(args, 2):
                    self.subclass(lower, upper)
            case "DisjointUnion":
                for part in args[1:]:
                    self.subclass(part, args[0])
            case "ClassAssertion":
                self._add_member(self._apply(args[0]), cast("Term", args[1]))
            case "SubPropertyOf" | "EquivalentProperties":
                for lower, upper in permutations(args, 2) if kind.startswith("Equivalent") else [args]:
                    self._property(lower).on_pair.append(partial(self._add_pair, self._property(upper)))
            case "InverseProperties" | "SymmetricProperty":
                self._inverse(self._property(args[0]), self._property(args[-1]))
            case "TransitiveProperty":
                relation = self._property(args[0])
                self._join(relation, relation, relation)
            case "PropertyDomain":
                domain = self._apply(args[1])
                self._property(args[0]).on_pair.append(lambda subject, _: self._add_member(domain, subject))
            case "PropertyRange" if kind.startswith("Object"):
                values = self._apply(args[1])
                self._property(args[0]).on_pair.append(lambda _, value: self._add_member(values, value))

    def subclass(self, lower: Argument, upper: Argument) -> None:
        self._recognise(lower).on_member.append(partial(self._add_member, self._apply(upper)))

    def _recognise(self, expression: Argument) -> _Class:
        """The class, with the rules that find its members from its definition."""
        known = self._classes[expression]
        if not isinstance(expression, Expression) or expression in self._recognised:
            return known
        self._recognised.add(expression)
        kind, args = expression
        if kind == "ObjectUnionOf":
            for part in args:
                self._recognise(part).on_member.append(partial(self._add_member, known))
        elif kind == "ObjectIntersectionOf":
            parts = [self._recognise(part) for part in args if part != OWL.Thing]
            for each in parts:
                each.on_member.append(
                    lambda member: (
                        self._add_member(known, member) if all(member in part.members for part in parts) else None
                    )
                )
        elif kind == "ObjectOneOf":
            for member in args:
                self._add_member(known, cast("Term", member))
        elif kind.endswith("HasValue"):
            self._property(args[0]).on_pair.append(
                lambda subject, value: self._add_member(known, subject) if value == args[1] else None
            )
        elif kind.endswith("SomeValuesFrom") or (kind.endswith("MinCardinality") and args[0] == 1):
            self._recognise_some(known, self._property(args[-2]), args[-1], is_data=kind.startswith("Data"))
        return known

    def _recognise_some(self, known: _Class, relation: _Property, filler: Argument, *, is_data: bool) -> None:
        if filler in (OWL.Thing, RDFS.Literal):
            relation.on_pair.append(lambda subject, _: self._add_member(known, subject))
        elif is_data:
            relation.on_pair.append(
                lambda subject, value: (
                    self._add_member(known, subject) if getattr(value, "datatype", None) == filler else None
                )
            )
        else:
            fillers, subjects = self._recognise(filler), relation.subjects()

            def after_filler(value: Term) -> None:
                for subject in subjects.get(value, ()):
                    self._add_member(known, subject)

            fillers.on_member.append(after_filler)
            relation.on_pair.append(
                lambda subject, value: self._add_member(known, subject) if value in fillers.members else None
            )

    def _apply(self, expression: Argument) -> _Class:
        """The class, with the rules that draw conclusions about its members."""
        known = self._classes[expression]
        if not isinstance(expression, Expression) or expression in self._applied:
            return known
        self._applied.add(expression)
        kind, args = expression
        if kind == "ObjectIntersectionOf":
            known.on_member += (partial(self._add_member, self._apply(part)) for part in args)
        elif kind.endswith("HasValue"):
            relation = self._property(args[0])
            known.on_member.append(lambda member: self._add_pair(relation, member, cast("Term", args[1])))
        elif kind == "ObjectAllValuesFrom":
            relation, fillers = self._property(args[0]), self._apply(args[1])
            values = relation.values()

            def after_member(member: Term) -> None:
                for value in values.get(member, ()):
                    self._add_member(fillers, value)

            known.on_member.append(after_member)
            relation.on_pair.append(
                lambda subject, value: self._add_member(fillers, value) if subject in known.members else None
            )
        return known
