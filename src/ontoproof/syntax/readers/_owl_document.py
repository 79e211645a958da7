"""What OWL/XML and functional syntax share: a located tree of constructs, checked and mapped to triples."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import chain, repeat

from ontoproof.base.errors import ReadError, did_you_mean
from ontoproof.owl.expressions import ARGUMENTS, AXIOM_KINDS, SORT_MADE_BY, Argument, Expression, Sort
from ontoproof.owl.to_rdf import Annotation, TripleWriter
from ontoproof.owl.vocabulary import DECLARATIONS
from ontoproof.rdf.terms import BlankNode, Literal, NamedNode, Subject, Term
from ontoproof.rdf.vocab import OWL, RDF
from ontoproof.syntax.interning import Interner
from ontoproof.syntax.source import Document, Position


@dataclass(slots=True)
class Construct:
    kind: str
    line: int
    column: int
    args: list["Construct | Term | int"] = field(default_factory=list)

    def error(self, message: str, help: str | None = None) -> ReadError:
        return ReadError(message, self.line, self.column, help)


def make_iri(iri: str, line: int, column: int) -> NamedNode:
    try:
        return NamedNode(iri)
    except ValueError as error:
        raise ReadError(f"<{iri}> is not an IRI: {error}", line, column) from None


def make_literal(value: str, language: str | None, datatype: NamedNode | None, line: int, column: int) -> Literal:
    """rdf:PlainLiteral never appears in RDF: it is a string with or without a language."""
    try:
        if language:
            return Literal(value, language=language)
        return Literal(value) if datatype in (None, RDF.PlainLiteral) else Literal(value, datatype=datatype)
    except ValueError as error:
        raise ReadError(f"the literal is malformed: {error}", line, column) from None


def to_document(ontology: Construct, prefixes: Mapping[str, str], interner: Interner) -> Document:
    """`ontology` holds its IRI and version IRI, if any, then imports, annotations and axioms."""
    writer = TripleWriter()
    positions: list[Position] = []

    def place(construct: Construct) -> None:
        positions.extend([(construct.line, construct.column, None)] * (len(writer.triples) - len(positions)))

    names = [argument for argument in ontology.args if not isinstance(argument, Construct)]
    if len(names) > 2 or not all(isinstance(name, NamedNode) for name in names):
        raise ontology.error("an ontology has at most an IRI and a version IRI before its axioms")
    iris = [name for name in names if isinstance(name, NamedNode)]
    header: Subject = iris[0] if iris else BlankNode()
    writer.add(header, RDF.type, OWL.Ontology)
    for version in iris[1:]:
        writer.add(header, OWL.versionIRI, version)
    place(ontology)
    for construct in ontology.args:
        if isinstance(construct, Construct):
            _write(construct, header, writer)
            # A fault in an assertion is nearly always in its value, which OWL/XML puts on a line of its own.
            last = construct.args[-1] if construct.args else None
            place(last if isinstance(last, Construct) and last.kind == "Literal" else construct)
    return Document(interner.triples(writer.triples), prefixes, lambda index, _part: positions[index])


def _write(construct: Construct, header: Subject, writer: TripleWriter) -> None:
    if construct.kind == "Annotation":
        writer.annotate(header, [_annotation(construct)])
        return
    annotations, args = _split(construct)
    if construct.kind == "Import" and len(args) == 1 and isinstance(args[0], NamedNode):
        writer.add(header, OWL.imports, args[0])
    elif construct.kind == "Declaration":
        entity = args[0] if len(args) == 1 else None
        if not isinstance(entity, Construct) or entity.kind not in DECLARATIONS:
            raise construct.error("a Declaration holds one class, datatype, property or named individual")
        writer.add(_leaf(entity, Sort.CLASS, construct), RDF.type, DECLARATIONS[entity.kind], annotations)
    elif construct.kind in AXIOM_KINDS:
        writer.axiom(_expression(construct, args), annotations)
    else:
        raise construct.error(f"{construct.kind} is not an OWL 2 axiom", did_you_mean(construct.kind, AXIOM_KINDS))


def _split(construct: Construct) -> tuple[tuple[Annotation, ...], list[Construct | Term | int]]:
    annotations, rest = [], []
    for argument in construct.args:
        if isinstance(argument, Construct) and argument.kind == "Annotation":
            annotations.append(_annotation(argument))
        else:
            rest.append(argument)
    return tuple(annotations), rest


def _annotation(construct: Construct) -> Annotation:
    annotations, args = _split(construct)
    if len(args) != 2:
        raise construct.error("an Annotation holds a property and a value")
    predicate = _leaf(args[0], Sort.ANNOTATION_PROPERTY, construct)
    assert isinstance(predicate, NamedNode)
    return Annotation(predicate, _leaf(args[1], Sort.OTHER, construct), annotations)


# Where a construct takes only certain others, which a sort alone does not say.
_ATOMS = tuple(kind for kind in SORT_MADE_BY if kind.endswith("Atom"))
_PARTS: dict[str, Sequence[Sequence[str]]] = {
    "HasKey": ((), ("ObjectProperties",), ("DataProperties",)),
    "DLSafeRule": (("Body",), ("Head",)),
    "DatatypeRestriction": ((), ("FacetRestriction",)),
    "Body": (_ATOMS,),
    "Head": (_ATOMS,),
}
_MAY_BE_EMPTY = ("ObjectProperties", "DataProperties", "Body", "Head")


def _expression(construct: Construct, args: list[Construct | Term | int]) -> Expression:
    sorts, repeats = ARGUMENTS[construct.kind]
    least = len(sorts) - (construct.kind.endswith("Cardinality") or construct.kind in _MAY_BE_EMPTY)
    if len(args) < least or (len(args) > len(sorts) and not repeats):
        raise construct.error(f"{construct.kind} cannot take {len(args)} arguments")
    parts = _PARTS.get(construct.kind, ((),))
    places = zip(args, chain(sorts, repeat(sorts[-1])), chain(parts, repeat(parts[-1])), strict=False)
    converted = tuple(_argument(argument, sort, allowed, construct) for argument, sort, allowed in places)
    if construct.kind == "FacetRestriction" and not isinstance(converted[0], NamedNode):
        raise construct.error("a facet is an IRI")
    if construct.kind == "AnnotationAssertion" and isinstance(converted[1], Literal):
        raise construct.error("a literal cannot be annotated")
    return Expression(construct.kind, converted)


def _argument(argument: Construct | Term | int, sort: Sort, allowed: Sequence[str], parent: Construct) -> Argument:
    kind = argument.kind if isinstance(argument, Construct) else ""
    if allowed and kind not in allowed:
        raise parent.error(f"{parent.kind} needs {' or '.join(allowed)} here")
    if sort == Sort.NUMBER and isinstance(argument, int):
        return argument
    if not isinstance(argument, Construct) or kind not in SORT_MADE_BY:
        return _leaf(argument, sort, parent)
    fits = SORT_MADE_BY[kind] == sort and sort != Sort.OTHER and parent.kind != "ObjectInverseOf"
    if kind == "ObjectPropertyChain":
        fits = parent.kind == "SubObjectPropertyOf" and argument is _split(parent)[1][0]
    if not (fits or allowed or (kind == "Variable" and parent.kind in _ATOMS)):
        raise argument.error(f"{kind} cannot stand here in {parent.kind}")
    return _expression(argument, argument.args)


def _leaf(argument: Construct | Term | int, sort: Sort, parent: Construct) -> Term:
    if isinstance(argument, Construct):
        if argument.kind not in (*DECLARATIONS, "Literal") or len(argument.args) != 1:
            raise argument.error(f"{argument.kind} cannot stand here in {parent.kind}")
        return _leaf(argument.args[0], sort, argument)
    fitting = {
        Sort.LITERAL: Literal,
        Sort.INDIVIDUAL: NamedNode | BlankNode,
        Sort.OTHER: NamedNode | BlankNode | Literal,
    }
    if isinstance(argument, int) or sort == Sort.NUMBER or not isinstance(argument, fitting.get(sort, NamedNode)):
        raise parent.error(f"{parent.kind} has {argument} where it needs a{'n' * (sort[0] in 'aio')} {sort}")
    return argument
