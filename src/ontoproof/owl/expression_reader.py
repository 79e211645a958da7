"""Class expressions, data ranges and property expressions, read from their triples."""

import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from ontoproof.base import limits
from ontoproof.owl import vocabulary
from ontoproof.owl.entities import DATA, OBJECT, Entities
from ontoproof.owl.expressions import Argument, Expression, Sort, make
from ontoproof.rdf.graph import Graph
from ontoproof.rdf.names import Names
from ontoproof.rdf.terms import BlankNode, Literal, NamedNode, Term, Triple
from ontoproof.rdf.vocab import OWL, RDF, RDFS, SWRL, is_reserved

_CONSTRAINTS = {
    **{predicate: name for name, predicate in vocabulary.VALUE_RESTRICTIONS.items()},
    **{predicate: name for name, predicates in vocabulary.CARDINALITIES.items() for predicate in predicates},
    OWL.hasSelf: "HasSelf",
}
_LISTS = {predicate: name for name, predicate in vocabulary.LIST_CONSTRUCTORS.items()}
# A node that has one of these is an expression.
CONSTRUCTORS = (OWL.onProperty, *_LISTS, OWL.complementOf, OWL.datatypeComplementOf, OWL.onDatatype)
EXPRESSION_PARTS = (*CONSTRUCTORS, *_CONSTRAINTS, OWL.onClass, OWL.onDataRange, OWL.withRestrictions, OWL.onProperties)
# Reserved properties that carry no built-in meaning, and so can be reasoned over like any other.
_PLAIN_RESERVED = re.compile(
    r".*#(?:first|rest|value|member|subject|predicate|object|_[0-9]+|(?:top|bottom)\w+Property)"
)
# Shared blank nodes can make a small graph stand for an enormous tree.
_MOST_TRIPLES = 2_000_000


def has_built_in_meaning(term: Term) -> bool:
    return is_reserved(term) and not _PLAIN_RESERVED.fullmatch(term.value)


class NotOwl(Exception):
    """Triples that are no OWL 2 DL axiom. `terms` are those whose declarations take part in the fault."""

    def __init__(self, message: str, *terms: Term, harmless: bool = False) -> None:
        super().__init__(message)
        self.message, self.terms, self.harmless = message, terms, harmless


class AnonymousProperty(NotOwl):
    """The fault is the same wherever the property is used."""

    def __init__(self) -> None:
        super().__init__("a property must have an IRI; the only anonymous property in OWL 2 is [ owl:inverseOf p ]")


class ExpressionReader:
    """Reads the parts of one axiom, and keeps the triples that it has used."""

    def __init__(self, graph: Graph, entities: Entities, names: Names) -> None:
        self._graph, self._entities, self._show = graph, entities, names.show
        self.used: list[Triple] = []
        # The expression that was begun last.
        self.latest: Term | None = None
        self._open: set[Term] = set()

    def one(self, node: Term, predicate: NamedNode) -> Term:
        triples = self._graph.outgoing(node, predicate)
        self.used += triples
        if len(triples) != 1:
            raise NotOwl(f"the expression needs exactly one {self._show(predicate)}, and has {len(triples)}")
        return triples[0][2]

    def members(self, head: Term, read: Callable[[Term], Argument]) -> list[Argument]:
        triples = self._graph.list_triples(head)
        if triples is None:
            raise NotOwl(f"{self._show(head)} stands where a well-formed list, written ( ... ), is needed")
        self.used += triples
        return [read(triple[2]) for triple in triples[::2]]

    def individual(self, node: Term) -> Term:
        if isinstance(node, Literal):
            raise NotOwl(f"the literal {self._show(node)} stands where an individual is needed")
        return node

    def literal(self, node: Term) -> Term:
        if not isinstance(node, Literal):
            raise NotOwl(f"{self._show(node)} stands where a literal is needed")
        return node

    def refuse_anonymous(self, *properties: Term) -> None:
        for node in properties:
            if isinstance(node, BlankNode) and not self._graph.outgoing(node, OWL.inverseOf):
                self.latest = node
                raise AnonymousProperty

    def property(self, node: Term, sort: Sort) -> Argument:
        self.refuse_anonymous(node)
        if isinstance(node, BlankNode) and sort == OBJECT:
            self.latest = node
            inverted = self.one(node, OWL.inverseOf)
            if not isinstance(inverted, NamedNode):
                raise NotOwl("only a named property can be inverted")
            return make("ObjectInverseOf", self.property(inverted, sort))
        sorts = self._entities.property_sorts(node)
        if sort not in sorts or has_built_in_meaning(node):
            actual = "a literal" if isinstance(node, Literal) else _a(next(iter(sorts), Sort.ANNOTATION_PROPERTY))
            if has_built_in_meaning(node) and node not in vocabulary.BUILT_IN_ANNOTATIONS:
                actual = "part of the language itself"
            raise NotOwl(f"{self._show(node)} is {actual}, and is used as {_a(sort)}", node)
        return node

    def object_property(self, node: Term) -> Argument:
        return self.property(node, OBJECT)

    def sort_of(self, node: Term) -> Sort:
        """For a place that takes either kind of property."""
        return DATA if self._entities.property_sorts(node) == {DATA} else OBJECT

    def class_expression(self, node: Term) -> Argument:
        if isinstance(node, BlankNode) and not self._entities.is_data_range(node):
            return self.constructed(node, "Object")
        if self._entities.is_data_range(node) and Sort.CLASS not in self._entities.declared(node):
            actual = "a literal" if isinstance(node, Literal) else "a datatype"
            raise NotOwl(f"{self._show(node)} is {actual}, and is used as a class", node)
        return OWL.Thing if node == RDFS.Resource else node

    def data_range(self, node: Term) -> Argument:
        if isinstance(node, BlankNode):
            return self.constructed(node, "Data")
        declared = self._entities.declared(node)
        if isinstance(node, Literal) or (Sort.CLASS in declared and Sort.DATATYPE not in declared):
            actual = "a literal" if isinstance(node, Literal) else "a class"
            raise NotOwl(f"{self._show(node)} is {actual}, and is used as a datatype", node)
        return RDFS.Literal if node == RDFS.Resource else node

    def constructed(self, node: Term, family: str, statement: Triple | None = None) -> Argument:
        """The class expression (family Object) or data range (family Data) that a node's own triples build.

        A named node may be built several times over, so for one the `statement` to start from is given.
        """
        self.latest = node
        predicate = statement[1] if statement else self._only(node, CONSTRUCTORS)
        if predicate is None:
            if self._only(node, tuple(_CONSTRAINTS)) or (node, RDF.type, OWL.Restriction) in self._graph:
                raise NotOwl("the restriction has no owl:onProperty")
            if family == "Object" and (node, RDF.type, OWL.Class) in self._graph:
                return node
            raise NotOwl(
                "a blank node that is no expression stands where a "
                f"{'class' if family == 'Object' else 'datatype'} is needed"
            )
        read = self.class_expression if family == "Object" else self.data_range
        with self._inside(node):
            value = statement[2] if statement and statement[1] != OWL.onProperty else self.one(node, predicate)
            if predicate == OWL.onProperty and family == "Object":
                return self._restriction(node, value)
            if predicate == OWL.oneOf:
                return make(
                    f"{family}OneOf", *self.members(value, self.individual if family == "Object" else self.literal)
                )
            if predicate in _LISTS:
                return make(family + _LISTS[predicate], *self.members(value, read))
            if predicate == OWL.onDatatype and isinstance(value, NamedNode):
                facets = self.members(self.one(node, OWL.withRestrictions), self._facet)
                return make("DatatypeRestriction", self.data_range(value), *facets)
            if predicate in (OWL.complementOf, OWL.datatypeComplementOf):
                return make(f"{family}ComplementOf", read(value))
        raise NotOwl(f"an expression with {self._show(predicate)} stands where a datatype is needed")

    def atom(self, node: Term) -> Expression:
        """One atom of a SWRL rule."""

        def argument(term: Term) -> Argument:
            return make("Variable", term) if (term, RDF.type, SWRL.Variable) in self._graph else term

        readers: dict[str, Callable[[Term], Argument]] = {
            "ClassAtom": self.class_expression,
            "DataRangeAtom": self.data_range,
            "ObjectPropertyAtom": self.object_property,
            "DataPropertyAtom": lambda term: self.property(term, DATA),
        }
        for kind, (atom_type, predicates) in vocabulary.ATOMS.items():
            if (node, RDF.type, atom_type) in self._graph:
                first, *rest = (self.one(node, predicate) for predicate in predicates)
                return make(kind, readers.get(kind, argument)(first), *map(argument, rest))
        if (node, RDF.type, SWRL.BuiltinAtom) not in self._graph and not self._graph.outgoing(node, SWRL.builtin):
            raise NotOwl("an atom of a rule needs a type, such as swrl:ClassAtom or swrl:IndividualPropertyAtom")
        return make(
            "BuiltInAtom", self.one(node, SWRL.builtin), *self.members(self.one(node, SWRL.arguments), argument)
        )

    def _only(self, node: Term, predicates: tuple[NamedNode, ...]) -> NamedNode | None:
        present = [triples[0] for predicate in predicates if (triples := self._graph.outgoing(node, predicate))]
        if len(present) > 1:
            self.used += present
            both = " and ".join(self._show(triple[1]) for triple in present)
            raise NotOwl(f"one expression has {both}; each needs a blank node of its own")
        return present[0][1] if present else None

    def _restriction(self, node: Term, on_property: Term) -> Expression:
        predicate = self._only(node, tuple(_CONSTRAINTS))
        if predicate is None:
            raise NotOwl(f"the restriction on {self._show(on_property)} has no value constraint and no cardinality")
        name, value = _CONSTRAINTS[predicate], self.one(node, predicate)
        qualifier = self._only(node, (OWL.onClass, OWL.onDataRange))
        filler = self.one(node, qualifier) if qualifier else None
        is_qualified = predicate in (pair[1] for pair in vocabulary.CARDINALITIES.values())
        if is_qualified != (filler is not None):
            need = (
                "needs owl:onClass or owl:onDataRange" if is_qualified else "cannot have owl:onClass or owl:onDataRange"
            )
            raise NotOwl(f"a restriction with {self._show(predicate)} {need}")
        sort = OBJECT if name == "HasSelf" else self.sort_of(on_property)
        family, read = ("Object", self.class_expression) if sort == OBJECT else ("Data", self.data_range)
        restricted = self.property(on_property, sort)
        try:
            if name == "HasSelf":
                if value.value not in ("true", "1"):
                    raise NotOwl("owl:hasSelf can only be true")
                return make("ObjectHasSelf", restricted)
            if name == "HasValue":
                return make(
                    family + name, restricted, self.individual(value) if sort == OBJECT else self.literal(value)
                )
            if name in vocabulary.VALUE_RESTRICTIONS:
                return make(family + name, restricted, read(value))
            if not isinstance(value, Literal) or not re.fullmatch(r"\+?0*[0-9]{1,9}", value.value.strip()):
                raise NotOwl(f"the cardinality {self._show(value)} is not a whole number from 0 to 999999999")
            return make(family + name, int(value.value), restricted, read(RDFS.Resource if filler is None else filler))
        except NotOwl as fault:
            fault.terms += (on_property,)
            raise

    def _facet(self, node: Term) -> Expression:
        triples = [triple for triple in self._graph.about(node) if triple[1] != RDF.type]
        self.used += triples
        if len(triples) != 1:
            raise NotOwl(f"each member of owl:withRestrictions holds exactly one facet; this one holds {len(triples)}")
        return make("FacetRestriction", triples[0][1], self.literal(triples[0][2]))

    @contextmanager
    def _inside(self, node: Term) -> Iterator[None]:
        if node in self._open:
            raise NotOwl("the expression contains itself")
        if len(self._open) > limits.MAX_NESTING or len(self.used) > _MOST_TRIPLES:
            raise NotOwl("the expression nests or repeats beyond the limits")
        self._open.add(node)
        yield
        self._open.remove(node)


def _a(sort: Sort) -> str:
    return f"an {sort}" if sort[0] in "aio" else f"a {sort}"
