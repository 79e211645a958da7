"""What an engine is given: only what bears on the question, in forms that it decides rightly."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from functools import cached_property

from ontoproof.checks.reasoning.chains import Unfolding, hierarchy_of
from ontoproof.checks.reasoning.implied_links import implied_links
from ontoproof.checks.reasoning.parts import Part, invented, parts_of
from ontoproof.checks.reasoning.relevance import ABOUT_NAMED_INDIVIDUALS, Relevance, setting_off
from ontoproof.checks.reasoning.rules_and_keys import ANY_INDIVIDUAL, NAMED, with_plain_rules
from ontoproof.owl.expressions import Argument, Axiom, Expression, Sort, make, sorted_arguments
from ontoproof.rdf.terms import NamedNode
from ontoproof.rdf.vocab import OWL

_UNIVERSAL, _TO_HUB, _HUB = invented("universal"), invented("to the hub"), NamedNode(f"{ANY_INDIVIDUAL}hub")


class Rewriter:
    """What the problems about one ontology share."""

    def __init__(self) -> None:
        self._parts: dict[Axiom, list[Part]] = {}
        # Axioms that, in some question, were not shown every link that chains imply.
        self.cut_short: dict[Axiom, None] = {}

    def parts(self, axiom: Axiom) -> list[Part]:
        if axiom not in self._parts:
            self._parts[axiom] = [each for part in parts_of(axiom) for each in _without_built_in_roles(part)]
        return self._parts[axiom]

    def statements(self, parts: Sequence[Part]) -> list[Expression]:
        hierarchy = hierarchy_of(parts)
        parts = list(with_plain_rules(list(_with_datatypes_spelt_out(parts))))
        unfolding = Unfolding([*parts, *implied_links(parts, hierarchy)], hierarchy)
        self.cut_short |= unfolding.cut_short
        return list(dict.fromkeys(unfolding.statements))


class Problem:
    def __init__(self, axioms: Iterable[Axiom], rewriter: Rewriter, *, is_whole: bool = True) -> None:
        """Unless it `is_whole`, its models may not be those of the ontology that it stands for."""
        self.rewriter, self.is_whole = rewriter, is_whole
        self.parts = [part for axiom in axioms for part in rewriter.parts(axiom)]
        self._has_rules = any(part.expression.kind in ABOUT_NAMED_INDIVIDUALS for part in self.parts)
        if self._has_rules:
            sources = {each: part.source for part in self.parts for each in part.individuals}
            named = (
                each for each in sources if isinstance(each, NamedNode) and not each.value.startswith(ANY_INDIVIDUAL)
            )
            self.parts += [Part(make("ClassAssertion", NAMED, each), sources[each]) for each in named]

    @cached_property
    def relevance(self) -> Relevance:
        return Relevance(self.parts)

    def module(self, classes: Iterable[str]) -> set[Part]:
        return self.relevance.module(map(NamedNode, classes))

    def may_reach(self, classes: Collection[str], parts: set[Part]) -> list[str]:
        """At least those of the classes whose modules hold one of the parts."""
        if not parts.isdisjoint(self.relevance.module(())):
            return list(classes)
        if not parts.isdisjoint(self.relevance.module((), with_data=True)):
            parts = parts.union(part for part in self.parts if part.reaches_individuals)
        leading = {term.value for term in setting_off(parts, self.parts)}
        return [each for each in classes if each in leading]

    def groups(self, classes: Collection[str]) -> list[set[str]]:
        """Rules are costly, so the classes that cannot reach a named individual are asked about without them."""
        naming = {part for part in self.parts if part.reaches_individuals} if self._has_rules else None
        near = set(self.may_reach(classes, naming) if naming else ())
        return [group for group in (set(classes) - near, near) if group]

    def about(self, classes: Iterable[str]) -> list[Expression]:
        """Decides whether these classes can have members, and what they are below, if the whole is consistent."""
        return self.rewriter.statements(self.relevance.in_order(self.module(classes)))

    def about_the_data(self) -> list[Expression]:
        """Consistent exactly when the whole is."""
        return self.rewriter.statements(self.relevance.in_order(self.relevance.module((), with_data=True)))


def _with_datatypes_spelt_out(parts: Sequence[Part]) -> Iterator[Part]:
    """Given a definition, HermiT would decide for every data value whether it fits."""
    defined = {
        part.expression.args[0]: part.expression.args[1]
        for part in parts
        if part.expression.kind == "DatatypeDefinition"
    }

    def spelt_out(expression: Expression) -> Expression:
        return Expression(expression.kind, tuple(argument(*each) for each in sorted_arguments(expression)))

    def argument(sort: Sort, each: Argument) -> Argument:
        if isinstance(each, Expression):
            return spelt_out(each)
        return argument(sort, defined[each]) if sort == Sort.DATATYPE and each in defined else each

    for part in parts:
        if part.expression.kind != "DatatypeDefinition":
            yield part if part.asked_for.isdisjoint(defined) else Part(spelt_out(part.expression), part.source)


def _without_built_in_roles(part: Part) -> Iterator[Part]:
    """The universal property leads by way of a hub to which everything is linked."""
    statement, terms = part.expression, part.looked_for | part.asked_for
    for family, bottom in (("Object", OWL.bottomObjectProperty), ("Data", OWL.bottomDataProperty)):
        if bottom in terms:
            yield Part(make(f"{family}PropertyDomain", bottom, OWL.Nothing), part.source)
    if OWL.topObjectProperty not in terms:
        yield part
    elif statement.kind != "SubObjectPropertyOf" or statement.args[1] != OWL.topObjectProperty:
        there_and_back = make("ObjectPropertyChain", _TO_HUB, make("ObjectInverseOf", _TO_HUB))
        yield Part(make("SubClassOf", OWL.Thing, make("ObjectHasValue", _TO_HUB, _HUB)), part.source)
        yield Part(make("SubObjectPropertyOf", there_and_back, _UNIVERSAL), part.source)
        yield Part(_renamed(statement), part.source)


def _renamed(expression: Expression) -> Expression:
    def renamed(each: Argument) -> Argument:
        return _renamed(each) if isinstance(each, Expression) else _UNIVERSAL if each == OWL.topObjectProperty else each

    return Expression(expression.kind, tuple(map(renamed, expression.args)))
