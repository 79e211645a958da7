"""The OWL 2 mapping from axioms to triples, for files in OWL/XML, functional and Manchester syntax."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import cast

from ontoproof.owl import vocabulary
from ontoproof.owl.expressions import Argument, Expression
from ontoproof.rdf.terms import BlankNode, Literal, NamedNode, Subject, Term, Triple
from ontoproof.rdf.vocab import OWL, RDF, RDFS, SWRL, XSD


@dataclass(frozen=True)
class Annotation:
    property: NamedNode
    value: Term
    annotations: tuple["Annotation", ...] = ()


_PAIRWISE = {
    "SubClassOf": RDFS.subClassOf,
    "EquivalentClasses": OWL.equivalentClass,
    "DatatypeDefinition": OWL.equivalentClass,
    "InverseObjectProperties": OWL.inverseOf,
    "SameIndividual": OWL.sameAs,
    **{f"Sub{kind}PropertyOf": RDFS.subPropertyOf for kind in ("Object", "Data", "Annotation")},
    **{f"{kind}PropertyDomain": RDFS.domain for kind in ("Object", "Data", "Annotation")},
    **{f"{kind}PropertyRange": RDFS.range for kind in ("Object", "Data", "Annotation")},
    **{f"Equivalent{kind}Properties": OWL.equivalentProperty for kind in ("Object", "Data")},
}
# The predicate for two members, and the type of the node that lists more.
_ALL_PAIRS = {
    "DisjointClasses": (OWL.disjointWith, OWL.AllDisjointClasses),
    "DisjointObjectProperties": (OWL.propertyDisjointWith, OWL.AllDisjointProperties),
    "DisjointDataProperties": (OWL.propertyDisjointWith, OWL.AllDisjointProperties),
    "DifferentIndividuals": (OWL.differentFrom, OWL.AllDifferent),
}


def _args(argument: Argument) -> tuple[Argument, ...]:
    return cast("Expression", argument).args


class TripleWriter:
    """Collects the triples of the axioms that it is given."""

    def __init__(self) -> None:
        self.triples: list[Triple] = []

    def add(self, subject: Term, predicate: NamedNode, value: Term, annotations: Sequence[Annotation] = ()) -> None:
        self.triples.append((cast("Subject", subject), predicate, value))
        if annotations:
            self._reify(OWL.Axiom, subject, predicate, value, annotations)

    def annotate(self, subject: Term, annotations: Iterable[Annotation]) -> None:
        for annotation in annotations:
            self.add(subject, annotation.property, annotation.value)
            if annotation.annotations:
                self._reify(OWL.Annotation, subject, annotation.property, annotation.value, annotation.annotations)

    def axiom(self, axiom: Expression, annotations: Sequence[Annotation] = ()) -> None:
        kind, args = axiom
        if kind in _ALL_PAIRS and len(args) != 2:
            self.annotate(self._node(_ALL_PAIRS[kind][1], (OWL.members, self._list(args))), annotations)
        elif kind.startswith("Negative"):
            target = OWL.targetValue if "Data" in kind else OWL.targetIndividual
            parts = zip((OWL.assertionProperty, OWL.sourceIndividual, target), map(self.term, args), strict=True)
            self.annotate(self._node(OWL.NegativePropertyAssertion, *parts), annotations)
        elif kind == "DLSafeRule":
            body, head = (self._list(_args(part)) for part in args)
            self.annotate(self._node(SWRL.Imp, (SWRL.body, body), (SWRL.head, head)), annotations)
        else:
            for triple in self._main_triples(kind, args):
                self.add(*triple, annotations)

    def _main_triples(self, kind: str, args: tuple[Argument, ...]) -> list[tuple[Term, NamedNode, Term]]:
        first = args[0]
        inner = first.kind if isinstance(first, Expression) else ""
        if inner == "ObjectPropertyChain":
            return [(self.term(args[1]), OWL.propertyChainAxiom, self._list(_args(first)))]
        if kind in _PAIRWISE or kind in _ALL_PAIRS:
            predicate = _PAIRWISE.get(kind) or _ALL_PAIRS[kind][0]
            return [(left, predicate, right) for left, right in pairwise([self.term(arg) for arg in args])]
        if kind == "DisjointUnion":
            return [(self.term(first), OWL.disjointUnionOf, self._list(args[1:]))]
        if kind == "HasKey":
            return [(self.term(first), OWL.hasKey, self._list(_args(args[1]) + _args(args[2])))]
        if kind == "ClassAssertion":
            return [(self.term(args[1]), RDF.type, self.term(first))]
        if kind.endswith("Assertion"):
            subject, value = self.term(args[1]), self.term(args[2])
            if inner == "ObjectInverseOf":
                return [(value, cast("NamedNode", _args(first)[0]), subject)]
            return [(subject, cast("NamedNode", first), value)]
        characteristic = kind.removesuffix("ObjectProperty").removesuffix("DataProperty")
        return [(self.term(first), RDF.type, OWL[f"{characteristic}Property"])]

    def term(self, argument: Argument) -> Term:
        if isinstance(argument, int):
            return Literal(str(argument), datatype=XSD.nonNegativeInteger)
        if not isinstance(argument, Expression):
            return argument
        kind, args = argument
        if kind in vocabulary.ATOMS:
            atom_type, predicates = vocabulary.ATOMS[kind]
            return self._node(atom_type, *zip(predicates, map(self.term, args), strict=True))
        if kind == "BuiltInAtom":
            return self._node(
                SWRL.BuiltinAtom, (SWRL.builtin, self.term(args[0])), (SWRL.arguments, self._list(args[1:]))
            )
        if kind == "Variable":
            self.add(self.term(args[0]), RDF.type, SWRL.Variable)
            return self.term(args[0])
        if kind == "FacetRestriction":
            return self._node(None, (cast("NamedNode", args[0]), self.term(args[1])))
        if kind == "DatatypeRestriction":
            parts = (OWL.onDatatype, self.term(args[0])), (OWL.withRestrictions, self._list(args[1:]))
            return self._node(RDFS.Datatype, *parts)
        return self._constructed(kind.startswith("Data"), kind.removeprefix("Object").removeprefix("Data"), args)

    def _constructed(self, is_data: bool, name: str, args: tuple[Argument, ...]) -> Term:
        node_type = RDFS.Datatype if is_data else OWL.Class
        if name == "InverseOf":
            return self._node(None, (OWL.inverseOf, self.term(args[0])))
        if name in vocabulary.LIST_CONSTRUCTORS:
            return self._node(node_type, (vocabulary.LIST_CONSTRUCTORS[name], self._list(args)))
        terms = [self.term(argument) for argument in args]
        if name == "ComplementOf":
            return self._node(node_type, (OWL.datatypeComplementOf if is_data else OWL.complementOf, terms[0]))
        if name == "HasSelf":
            return self._node(OWL.Restriction, (OWL.onProperty, terms[0]), (OWL.hasSelf, Literal(True)))
        if name in vocabulary.VALUE_RESTRICTIONS:
            return self._node(
                OWL.Restriction, (OWL.onProperty, terms[0]), (vocabulary.VALUE_RESTRICTIONS[name], terms[1])
            )
        plain, qualified = vocabulary.CARDINALITIES[name]
        if len(terms) == 2:
            return self._node(OWL.Restriction, (OWL.onProperty, terms[1]), (plain, terms[0]))
        filler = (OWL.onDataRange if is_data else OWL.onClass, terms[2])
        return self._node(OWL.Restriction, (OWL.onProperty, terms[1]), (qualified, terms[0]), filler)

    def _node(self, node_type: NamedNode | None, *parts: tuple[NamedNode, Term]) -> BlankNode:
        node = BlankNode()
        if node_type is not None:
            self.add(node, RDF.type, node_type)
        for predicate, value in parts:
            self.add(node, predicate, value)
        return node

    def _list(self, members: Sequence[Argument]) -> Term:
        head: Term = RDF.nil
        for term in reversed([self.term(member) for member in members]):
            head = self._node(None, (RDF.first, term), (RDF.rest, head))
        return head

    def _reify(
        self, node_type: NamedNode, subject: Term, predicate: NamedNode, value: Term, annotations: Sequence[Annotation]
    ) -> None:
        parts = (OWL.annotatedSource, subject), (OWL.annotatedProperty, predicate), (OWL.annotatedTarget, value)
        self.annotate(self._node(node_type, *parts), annotations)
