"""The rules of OWL 2 RL that give new facts, and the ontology's own SWRL rules, for the axioms of an ontology."""

import re
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Sequence
from functools import partial, reduce
from itertools import permutations
from typing import cast

from ontoproof.checks.reasoning.data_ranges import is_same, membership
from ontoproof.checks.reasoning.known_facts import Members
from ontoproof.checks.reasoning.propagation import SOME_VALUE, Groups, Propagation, several
from ontoproof.checks.reasoning.rule_matching import Binding, Matcher, Row, built_in_holds
from ontoproof.owl.expressions import Argument, Expression, Sort, make, sorted_arguments
from ontoproof.owl.ontology import Ontology
from ontoproof.owl.property_hierarchy import inverse
from ontoproof.rdf.columns.arrays import (
    Column,
    among,
    firsts,
    paired,
    seconds,
    swapped,
)
from ontoproof.rdf.graph import Graph
from ontoproof.rdf.terms import BlankNode, Literal, Term
from ontoproof.rdf.vocab import OWL, RDFS


class Closure(Propagation):
    """Give it every axiom, and then `run` it."""

    def __init__(self, graph: Graph, ontology: Ontology, aliases: Collection[Term]) -> None:
        super().__init__(graph, ontology, aliases)
        self.has_some_value = False
        self._said_to_differ: dict[Term, set[int]] = defaultdict(set)
        self._definitions: dict[Argument, Argument] = {}
        self._recognised: set[Argument] = set()
        self._applied: set[Argument] = set()

    def add_axiom(self, axiom: Expression) -> None:
        kind, args = axiom
        self._axioms.append(axiom)
        match re.sub("Object|Data(?!type)", "", kind):
            case "SubClassOf":
                self.subclass(*args)
            case "EquivalentClasses":
                for lower, upper in permutations(args, 2):
                    self.subclass(lower, upper)
            case "DisjointUnion":
                for part in args[1:]:
                    self.subclass(part, args[0])
            case "DatatypeDefinition":
                self._definitions[args[0]] = args[1]
            case "ClassAssertion":
                self._add_terms(self._apply(args[0]), [cast("Term", args[1])])
            case "SubPropertyOf" | "EquivalentProperties":
                for lower, upper in permutations(args, 2) if kind.startswith("Equivalent") else [args]:
                    self._pass_links(self._property(lower), self._property(upper))
            case "InverseProperties" | "SymmetricProperty":
                self._inverse(self._property(args[0]), self._property(args[-1]))
            case "TransitiveProperty":
                relation = self._property(args[0])
                self._join(relation, relation, relation)
            case "PropertyDomain":
                self._type_ends(self._property(args[0]), 0, self._apply(args[1]))
            case "PropertyRange" if kind.startswith("Object"):
                self._type_ends(self._property(args[0]), 2, self._apply(args[1]))
            case "ReflexiveProperty":
                self.subclass(OWL.Thing, make("ObjectHasSelf", args[0]))
            case "FunctionalProperty" | "InverseFunctionalProperty" if "Object" in kind:
                link = inverse(args[0]) if kind.startswith("Inverse") else args[0]
                self._equalities.append(self._counted(link, None, OWL.Thing))
            case "SameIndividual":
                self._equate_terms([cast("Row", args)])
            case "DifferentIndividuals":
                for term in cast("Row", args):
                    self._said_to_differ[term].add(len(self._axioms))
            case "HasKey":
                relations = [self._property(link) for group in args[1:] for link in _inside(group)]
                self.subclass(args[0], keyed := BlankNode(f"keyed{len(self._axioms)}"))
                self._equalities.append(partial(self._keyed, self._classes[keyed], relations))
            case "DLSafeRule":
                self._add_rule(*map(_inside, args))

    def subclass(self, lower: Argument, upper: Argument) -> None:
        self._condition(lower).on_members.append(partial(self._add_members, self._apply(upper)))

    def _condition(self, expression: Argument) -> Members:
        """A class on whose members some axiom turns."""
        return self._recognise(expression)

    def _add_rule(self, body: Sequence[Expression], head: Sequence[Expression]) -> None:
        places = [each for atom in (*body, *head) for each in sorted_arguments(atom)]
        arguments = [each for sort, each in places if sort in (Sort.INDIVIDUAL, Sort.LITERAL)]
        constants: Binding = {each: self._one_spelling(each) for each in arguments if isinstance(each, Term)}
        tests = [atom for atom in body if atom.kind in ("DataRangeAtom", "BuiltInAtom", "DifferentIndividualsAtom")]
        conclusions = [self._conclusion(atom) for atom in head]

        def conclude(bindings: list[Binding]) -> None:
            for each in conclusions:
                each(bindings)

        def on_matches(bindings: list[Binding]) -> None:
            judged = [(each, [self._holds(atom, each) for atom in tests]) for each in bindings]
            conclude([binding for binding, verdicts in judged if all(verdicts)])
            if unsure := [each for each in judged if False not in each[1] and None in each[1]]:
                self._perhaps(partial(conclude, [binding for binding, _ in unsure]))
                # Two individuals that need not differ are the other way out.
                pairs = [
                    [binding[place] for place in atom.args]
                    for binding, verdicts in unsure
                    for atom, verdict in zip(tests, verdicts, strict=True)
                    if verdict is None and atom.kind == "DifferentIndividualsAtom"
                ]
                self._perhaps(partial(self._equate_terms, pairs))

        matcher, atoms = Matcher(constants, on_matches), [atom for atom in body if atom not in tests]
        matched = {each for atom in atoms for each in atom.args}
        unmatched = dict.fromkeys(each for sort, each in places if sort == Sort.INDIVIDUAL and each not in matched)
        for atom in (*atoms, *(make("ClassAtom", OWL.Thing, each) for each in unmatched)):
            self._feed(matcher, atom)

    def _feed(self, matcher: Matcher, atom: Expression) -> None:
        is_same_atom = atom.kind == "SameIndividualAtom"
        source, *places = (OWL.Thing, *atom.args) if is_same_atom else atom.args
        take = matcher.atom(places)

        def feed(*columns: Column) -> None:
            rows = zip(*map(self._numbering.terms, columns), strict=True)
            take(tuple(map(self._one_spelling, row)) for row in rows if all(map(self._has_a_name, row)))

        if is_same_atom or atom.kind == "ClassAtom":
            self._condition(source).on_members.append(lambda members: feed(*[members] * len(places)))
        else:
            self._property(source).on_links.append(lambda links: feed(firsts(links), seconds(links)))

    def _holds(self, atom: Expression, binding: Binding) -> bool | None:
        if atom.kind == "BuiltInAtom":
            return built_in_holds(atom, binding)
        if atom.kind == "DataRangeAtom":
            value = binding.get(atom.args[1])
            return membership(value, atom.args[0], self._definitions) if isinstance(value, Literal) else None
        one, other = (binding[place] for place in atom.args)
        return one != other and (bool(self._said_to_differ[one] & self._said_to_differ[other]) or None)

    def _conclusion(self, atom: Expression) -> Callable[[list[Binding]], None]:
        first, *places = atom.args
        if atom.kind == "ClassAtom":
            known = self._apply(first)
            return lambda found: self._add_terms(known, (each[places[0]] for each in found))
        if atom.kind == "SameIndividualAtom":
            return lambda found: self._equate_terms((each[first], each[places[0]]) for each in found)
        if not atom.kind.endswith("PropertyAtom"):
            return lambda _: None
        relation, (start, end) = self._property(first), places
        self.has_some_value |= atom.kind == "DataPropertyAtom"

        def conclude(found: list[Binding]) -> None:
            values = (end if isinstance(end, Term) else each.get(end, SOME_VALUE) for each in found)
            numbers = self._numbering.numbers
            self._add_links(relation, paired(numbers(each[start] for each in found), numbers(values)))

        return conclude

    def _recognise(self, expression: Argument) -> Members:
        """The class, with the rules that find its members from its definition."""
        known = self._classes[expression]
        if not isinstance(expression, Expression) or expression in self._recognised:
            return known
        self._recognised.add(expression)
        kind, args = expression
        if kind == "ObjectUnionOf":
            for part in args:
                self._recognise(part).on_members.append(partial(self._add_members, known))
        elif kind == "ObjectIntersectionOf":
            parts = [self._recognise(part) for part in [part for part in args if part != OWL.Thing] or args]
            for each in parts:
                each.on_members.append(lambda new: self._add_members(known, reduce(_also_in, parts, new)))
        elif kind == "ObjectOneOf":
            self._add_terms(known, cast("Row", args))
        elif kind == "ObjectHasValue":
            wanted = self._numbering.numbers([cast("Term", args[1])])
            self._type_ends(self._property(args[0]), 0, known, lambda values: among(values, wanted))
        elif kind == "DataHasValue":
            self._type_by_value(self._property(args[0]), known, lambda value: is_same(value, args[1]))
        elif kind == "ObjectHasSelf":
            self._property(args[0]).on_links.append(
                lambda links: self._add_members(known, firsts(links[links == swapped(links)]))
            )
        elif kind.endswith("SomeValuesFrom") or (kind.endswith("MinCardinality") and args[0] == 1):
            relation, filler = self._property(args[-2]), args[-1]
            if filler in (OWL.Thing, RDFS.Literal):
                self._type_ends(relation, 0, known)
            elif kind.startswith("Data"):
                self._type_by_value(relation, known, lambda value: membership(value, filler, self._definitions))
            else:
                self._type_neighbours(relation, 0, known, self._recognise(filler))
        return known

    def _apply(self, expression: Argument) -> Members:
        """The class, with the rules that draw conclusions about its members."""
        known = self._classes[expression]
        if isinstance(expression, Expression) and expression not in self._applied:
            self._applied.add(expression)
            self._draw_from(expression, known)
        return known

    def _counted(self, link: Argument, holders: Members | None, filler: Argument) -> Groups:
        """The neighbours in the filler of each holder that has several."""
        relation, wanted = self._property(link), self._recognise(filler)

        def groups() -> Iterable[Collection[int]]:
            links = relation.pairs.whole()
            links = links if holders is None else links[holders.members.has(firsts(links))]
            return several(links if filler == OWL.Thing else links[wanted.members.has(seconds(links))])

        return groups

    def _draw_from(self, expression: Expression, known: Members) -> None:
        kind, args = expression
        if kind == "ObjectIntersectionOf":
            known.on_members += (partial(self._add_members, self._apply(part)) for part in args)
        elif kind.endswith("HasValue"):
            relation, value = self._property(args[0]), self._number(cast("Term", args[1]))
            known.on_members.append(lambda members: self._add_links(relation, paired(members, value)))
        elif kind == "ObjectAllValuesFrom":
            self._type_neighbours(self._property(args[0]), 2, self._apply(args[1]), known)
        elif kind == "ObjectHasSelf":
            relation = self._property(args[0])
            known.on_members.append(lambda members: self._add_links(relation, paired(members, members)))
        elif kind == "ObjectOneOf" and not args[1:]:
            known.on_members.append(
                lambda members: self._equate([[*members.tolist(), self._number(cast("Term", args[0]))]])
            )
        elif kind.endswith("ExactCardinality"):
            bounds = (make(kind.replace("Exact", bound), *args) for bound in ("Min", "Max"))
            known.on_members += [partial(self._add_members, self._apply(bound)) for bound in bounds]
        elif kind == "ObjectMaxCardinality" and args[0] == 1:
            self._equalities.append(self._counted(args[1], known, args[2]))


def _inside(group: Argument) -> Sequence[Expression]:
    return cast("Sequence[Expression]", cast("Expression", group).args)


def _also_in(members: Column, known: Members) -> Column:
    return members[known.members.has(members)]
