"""OWL axioms and class expressions in the reader's words."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from markupsafe import Markup

from ontoproof.operations.site.edition import Edition
from ontoproof.operations.site.rows import ROW, Row
from ontoproof.owl.expressions import CHARACTERISTICS, Argument, Expression
from ontoproof.owl.wording import worded
from ontoproof.rdf.terms import Literal, NamedNode, split_iri
from ontoproof.rdf.vocab import OWL, RDFS

_MOST_MEMBERS = 50
_JOINED = ("IntersectionOf", "UnionOf", "PropertyChain")
_FACETS = {"minInclusive": "≥", "minExclusive": ">", "maxInclusive": "≤", "maxExclusive": "<"}
_MUTUAL_ROWS = {
    **dict.fromkeys(("EquivalentClasses", "EquivalentProperties", "DatatypeDefinition", "SameIndividual"), ROW.same),
    **dict.fromkeys(("DisjointClasses", "DisjointProperties"), ROW.disjoint),
    "InverseProperties": ROW.inverse,
}


@dataclass(frozen=True)
class AxiomWriter:
    edition: Edition

    def rows(self, term: NamedNode) -> list[Row]:
        """What the axioms say of a term, beyond its named parents: terms in order, then expressions."""
        rows = [row for axiom in self.edition.content.axioms.get(term, ()) for row in self._rows(term, axiom)]
        named = self.edition.order(value for _, value in rows if isinstance(value, NamedNode))
        places: dict[object, int] = {value: place for place, value in enumerate(named)}
        return sorted(rows, key=lambda row: places.get(row[1], len(places)))

    def _rows(self, term: NamedNode, axiom: Expression) -> Iterator[Row]:
        say, (kind, args) = self.edition.say, axiom
        others = [each for each in args if each != term]
        generic = _generic(kind)
        if generic in ("SubClassOf", "SubPropertyOf"):
            if isinstance(args[0], Expression):
                yield ROW.follows, self._block(args[0])
            elif isinstance(args[1], Expression):
                yield ROW.restriction, self._block(args[1])
        elif generic in _MUTUAL_ROWS and len(others) > _MOST_MEMBERS:
            listed = self._listed(others[:_MOST_MEMBERS])
            yield _MUTUAL_ROWS[generic], say("site.and-more", items=listed, number=len(others) - _MOST_MEMBERS)
        elif generic in _MUTUAL_ROWS:
            yield from ((_MUTUAL_ROWS[generic], self._operand(each)) for each in others or args[:1])
        elif generic in ("PropertyDomain", "PropertyRange") and args[0] == term:
            yield RDFS.domain if generic == "PropertyDomain" else RDFS.range, self._operand(args[1])
        elif generic.removesuffix("Property") in CHARACTERISTICS:
            yield ROW.restriction, _paragraph(say(f"owl.{generic.removesuffix('Property')}"))
        elif kind == "DisjointUnion":
            yield ROW.restriction, _paragraph(say("owl.DisjointUnion", members=self._listed(args[1:])))
        elif kind == "HasKey":
            members = [member for group in args[1:] if isinstance(group, Expression) for member in group.args]
            yield ROW.restriction, _paragraph(say("owl.HasKey", members=self._listed(members)))
        elif kind == "ClassAssertion":
            yield ROW.type, self._operand(args[0])
        elif kind != "DifferentIndividuals":
            yield ROW.restriction, _paragraph(self._formal(axiom))

    def _operand(self, argument: Argument) -> NamedNode | Markup:
        return argument if isinstance(argument, NamedNode) else self._block(argument)

    def _block(self, argument: Argument) -> Markup:
        return _paragraph(self.expression(argument))

    def expression(self, argument: Argument) -> Markup:
        if isinstance(argument, int):
            return Markup(argument)
        if isinstance(argument, Literal):
            return Markup("<q>{}</q>").format(argument.value)
        if not isinstance(argument, Expression):
            return self.edition.link(argument)
        say, kind, args = self.edition.say, _generic(argument.kind), argument.args
        if kind in _JOINED:
            return Markup(" <em>{}</em> ").format(say(f"owl.{kind}")).join(map(self._nested, args))
        if kind == "OneOf":
            return say("owl.OneOf", members=self._listed(args))
        if kind in ("ComplementOf", "InverseOf", "HasSelf"):
            return say(f"owl.{kind}", operand=self._nested(args[0]))
        if kind in ("SomeValuesFrom", "AllValuesFrom", "HasValue"):
            return say(f"owl.{kind}", property=self._nested(args[0]), filler=self._nested(args[1]))
        if kind.endswith("Cardinality"):
            counted = say(f"owl.{kind}", property=self._nested(args[1]), number=args[0])
            is_qualified = args[2] not in (OWL.Thing, RDFS.Literal)
            return say("owl.Qualified", restriction=counted, filler=self._nested(args[2])) if is_qualified else counted
        if kind == "DatatypeRestriction":
            return Markup("{} ({})").format(self._nested(args[0]), self._listed(args[1:]))
        if kind == "FacetRestriction" and isinstance(args[0], NamedNode) and isinstance(args[1], Literal):
            facet = split_iri(args[0].value)[1]
            return Markup("{} {}").format(_FACETS.get(facet, facet), args[1].value)
        return self._formal(argument)

    def _nested(self, argument: Argument) -> Markup:
        words = self.expression(argument)
        return Markup("({})").format(words) if isinstance(argument, Expression) else words

    def _listed(self, arguments: Sequence[Argument]) -> Markup:
        return Markup(", ").join(map(self.expression, arguments))

    def _formal(self, expression: Expression) -> Markup:
        return Markup("<code>{}</code>").format(worded(expression, self.edition.content.project.names.show))


def _generic(kind: str) -> str:
    """Object and data properties are worded alike."""
    return kind if kind.startswith("Datatype") else kind.replace("Object", "").replace("Data", "")


def _paragraph(words: Markup) -> Markup:
    return Markup("<p>{}</p>").format(words)
