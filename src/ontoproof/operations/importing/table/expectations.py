"""What the ontology and the shapes expect of a property's values."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache

from ontoproof.base.reach import reachable
from ontoproof.checks.shapes.inputs import Inputs
from ontoproof.checks.shapes.model import Constraint, Shape
from ontoproof.operations.importing.table.vocabulary import STANDARD_LINKS, Vocabulary
from ontoproof.rdf.sparql.paths import CompoundPath
from ontoproof.rdf.terms import BlankNode, Literal, NamedNode, Term
from ontoproof.rdf.vocab import OWL, RDF, RDFS, SH, XSD
from ontoproof.rdf.xsd import JUDGED

Classes = tuple[Term, ...]
_ANY_TEXT = (RDF.PlainLiteral, RDFS.Literal)


@dataclass(frozen=True)
class Expectation:
    """Both kinds of value are allowed where nothing says which."""

    takes_links: bool
    takes_literals: bool
    # Any one of them will do, and so will anything if there are none.
    classes: Classes = ()
    datatypes: tuple[NamedNode, ...] = ()


class Expectations:
    def __init__(self, vocabulary: Vocabulary) -> None:
        self._vocabulary, self._graph = vocabulary, vocabulary.graph
        self._targeted = [shape for shape in Inputs.of(vocabulary.project).shapes.targeted if not shape.deactivated]
        self.of, self.label_property = cache(self._of), cache(self._label_property)

    def property_shapes(self, classes: Classes, link: NamedNode | None = None) -> list[Shape]:
        """Those that apply to a record of these classes that has `link`."""
        above = {each for kind in classes for each in self._vocabulary.superclasses(kind)}
        applying = (
            shape
            for shape in self._targeted
            for target in shape.targets
            if target.argument in above or (target.kind == "targetSubjectsOf" and target.argument == link)
        )

        def inner(shape: Shape) -> Iterable[Shape]:
            parts = (each for each in shape.constraints if each.kind in ("property", "node", "and"))
            return () if shape.path else (each for part in parts for each in part.shapes)

        return [shape for shape in reachable(applying, inner) if shape.path and not shape.deactivated]

    def alternatives(self, expressions: Iterable[Term]) -> list[NamedNode]:
        """The named classes or datatypes in some domains or ranges, with unions opened."""

        def members(node: Term) -> list[Term]:
            lists = self._graph.objects(node, OWL.unionOf) if isinstance(node, BlankNode) else []
            restricted = self._graph.objects(node, OWL.onDatatype)
            return [*(each for head in lists for each in self._graph.items(head)), *restricted]

        return [each for each in reachable(expressions, members) if isinstance(each, NamedNode) and each != OWL.Thing]

    def _of(self, classes: Classes, link: NamedNode, is_inverse: bool) -> Expectation:
        graph, above = self._graph, self._vocabulary.superproperties(link)
        stated = (graph.objects(each, RDFS.domain if is_inverse else RDFS.range) for each in above)
        ranges = self.alternatives(next(filter(None, stated), []))
        if is_inverse:
            return Expectation(True, False, tuple(ranges))
        constraints = self._value_constraints(s for s in self.property_shapes(classes, link) if s.path == link)
        listed = [term for each in constraints if each.kind == "in" for term in each.terms]
        datatypes = [each.argument for each in constraints if each.kind == "datatype"]
        datatypes += (term.datatype for term in listed if isinstance(term, Literal))
        datatypes = datatypes or [each for each in ranges if self._is_datatype(each)]
        kinds = [each.argument for each in constraints if each.kind == "class"]
        kinds = kinds or [each for each in ranges if not self._is_datatype(each)]
        node_kinds = {each.argument for each in constraints if each.kind == "nodeKind"}
        declared = {kind for each in above for kind in graph.objects(each, RDF.type)}
        links = bool(kinds or node_kinds & {SH.IRI, SH.BlankNodeOrIRI} or OWL.ObjectProperty in declared)
        links = links or link in STANDARD_LINKS or any(isinstance(term, NamedNode) for term in listed)
        literals = bool(datatypes or SH.Literal in node_kinds or OWL.DatatypeProperty in declared)
        literals = literals or (not links and self._vocabulary.is_label(link))
        opened = (
            part for each in datatypes for part in ((XSD.string, RDF.langString) if each in _ANY_TEXT else (each,))
        )
        named = tuple(dict.fromkeys(each for each in opened if isinstance(each, NamedNode)))
        return Expectation(links or not literals, literals or not links, tuple(kinds), named)

    def _value_constraints(self, shapes: Iterable[Shape]) -> list[Constraint]:
        def inner(shape: Shape) -> Iterable[Shape]:
            parts = (each for each in shape.constraints if each.kind in ("node", "or", "xone", "and"))
            return (each for part in parts for each in part.shapes if not each.path)

        return [constraint for shape in reachable(shapes, inner) for constraint in shape.constraints]

    def _is_datatype(self, term: NamedNode) -> bool:
        is_standard = term in XSD or term in JUDGED or term in (*_ANY_TEXT, RDF.langString, RDF.HTML)
        return is_standard or (term, RDF.type, RDFS.Datatype) in self._graph

    def _label_property(self, kind: NamedNode) -> NamedNode:
        """What names a record of this class: the label that its shapes ask for, else one whose domain it is in."""
        is_label = self._vocabulary.is_label
        required = (
            link for shape in self.property_shapes((kind,)) if is_required(shape) for link in properties_of(shape)
        )
        fitting = [link for link in self.applicable(kind) if is_label(link)]
        return next(filter(is_label, required), fitting[0] if len(fitting) == 1 else RDFS.label)

    def applicable(self, kind: NamedNode) -> list[NamedNode]:
        """The properties whose domain takes in this class."""
        above, domains = self._vocabulary.superclasses(kind), self._graph.with_predicate(RDFS.domain)
        fitting = (link for link, _, domain in domains if not above.isdisjoint(self.alternatives([domain])))
        return [link for link in dict.fromkeys(fitting) if isinstance(link, NamedNode)]


def is_required(shape: Shape) -> bool:
    return any(each.kind == "minCount" and each.number for each in shape.constraints)


def properties_of(shape: Shape) -> list[NamedNode]:
    """The shape's property, or those of which it takes any one."""
    path = shape.path
    options = path.parts if isinstance(path, CompoundPath) and path.operator == "|" else (path,)
    return [each for each in options if isinstance(each, NamedNode)]
