"""Reading OBO format: the mapping of OBO 1.4 from frames to OWL, as the OWL API applies it."""

from array import array
from bisect import bisect_right
from collections.abc import Callable, Sequence
from typing import TypeVar

from ontoproof.base.errors import ReadError, did_you_mean
from ontoproof.owl.expressions import Argument, Expression, make
from ontoproof.owl.to_rdf import Annotation, TripleWriter
from ontoproof.rdf.terms import BlankNode, Literal, NamedNode, Subject, Term
from ontoproof.rdf.vocab import OWL, RDF, RDFS, is_reserved
from ontoproof.syntax.interning import Interner
from ontoproof.syntax.readers._obo_frames import Clause, Frame, nearest, read_frames
from ontoproof.syntax.readers._obo_grammar import (
    BOOLEAN,
    CHARACTERISTICS,
    HEADER,
    LISTED_XREF,
    QUALIFIER,
    SCOPED_SYNONYMS,
    SCOPES,
    TAGS,
    unescape,
)
from ontoproof.syntax.readers._obo_names import OBO, VOCABULARY, Names, imported_iri
from ontoproof.syntax.readers._obo_owl_axioms import read_owl_axioms
from ontoproof.syntax.source import Document, Part, Position

S = TypeVar("S")
T = TypeVar("T")

_CLASS_AXIOMS = {"is_a": "SubClassOf", "equivalent_to": "EquivalentClasses", "disjoint_from": "DisjointClasses"}
_DEFINITIONS = {"intersection_of": "ObjectIntersectionOf", "union_of": "ObjectUnionOf"}
_RELATION_AXIOMS = {
    "is_a": "SubObjectPropertyOf",
    "equivalent_to": "EquivalentObjectProperties",
    "disjoint_from": "DisjointObjectProperties",
    "inverse_of": "InverseObjectProperties",
}
_CARDINALITIES = ("cardinality", "minCardinality", "maxCardinality")
_LOGICAL_QUALIFIERS = (*_CARDINALITIES, "all_some", "all_only", "gci_relation", "gci_filler")
_REVERSIBLE = OBO.IAO_isReversiblePropertyChain
_OBSOLESCENCE_REASON, _TERMS_MERGED = OBO.IAO_0000231, OBO.IAO_0000227


def read_obo(text: str, base: str, interner: Interner) -> Document:
    errors: list[ReadError] = []
    reader = _Reader(*read_frames(text, errors), base, errors)
    reader.read()
    errors.sort(key=lambda error: error.line or 0)
    triples = interner.triples(reader.writer.triples)
    return Document(triples, reader.names.prefixes, reader.places.position, dropped=reader.ignored, errors=errors)


class _Places:
    """Where each run of triples was written. Arrays, since a file may have a million lines."""

    def __init__(self) -> None:
        self._first_triples, self._places = array("I"), array("I")

    def start(self, triple: int, line: int, start: int, value: int, end: int) -> None:
        self._first_triples.append(triple)
        self._places.extend((line, start, value, end))

    def position(self, index: int, part: Part) -> Position:
        run = bisect_right(self._first_triples, index) - 1
        line, start, value, end = self._places[4 * run : 4 * run + 4]
        return line, value if part == "object" else start, end or None


class _Reader:
    def __init__(self, header: Frame, frames: Sequence[Frame], base: str, errors: list[ReadError]) -> None:
        self.writer, self.places, self.names = TripleWriter(), _Places(), Names(header, frames)
        self.ignored: list[ReadError] = []
        self._header, self._frames, self._base, self._errors = header, frames, base, errors
        self._ontology: Subject = BlankNode()
        self._view: NamedNode | None = None
        self._ids = {frame.id for frame in frames}
        self._namespace = header.value("default-namespace")
        self._synonym_scopes = {clause.value: clause.parts[2] for clause in header.tagged("synonymtypedef")}
        # The type of each property that is declared so far, or that a Typedef will declare.
        self._properties: dict[NamedNode, NamedNode] = {}
        self._tags: dict[str, NamedNode] = {}
        # Of the clause in hand: its annotations, and the logical qualifiers that nothing has taken yet.
        self._annotations: list[Annotation] = []
        self._qualifiers: dict[str, str] = {}

    def read(self) -> None:
        subjects = [(frame, subject) for frame in self._frames if (subject := self._subject(frame))]
        for frame, subject in subjects:
            if frame.kind == "Typedef":
                is_metadata = frame.value("is_metadata_tag") == "true"
                self._properties[subject] = OWL.AnnotationProperty if is_metadata else OWL.ObjectProperty
        self._read_header()
        readers = {"Term": self._term_clause, "Typedef": self._typedef_clause, "Instance": self._instance_clause}
        for frame, subject in subjects:
            for clause in frame.clauses:
                if not (frame.kind == "Term" and clause.tag in _DEFINITIONS):
                    self._read_clause(readers[frame.kind], frame, subject, clause)
            for tag in _DEFINITIONS if frame.kind == "Term" else ():
                if clauses := frame.tagged(tag):
                    self._definition(frame, subject, clauses)
        # Last, so that a finding about a term cites its frame.
        self._owl_axioms()

    def _subject(self, frame: Frame) -> NamedNode | None:
        try:
            return self.names.relation(frame.id) if frame.kind == "Typedef" else self.names.iri(frame.id)
        except ValueError as error:
            self._errors.append(frame.tagged("id")[0].error(str(error)))
            return None

    def _at(self, clause: Clause) -> None:
        self.places.start(len(self.writer.triples), clause.line, 1, clause.column, clause.end)

    def _read_clause(self, read: Callable[[Frame, S, Clause], T], frame: Frame, subject: S, clause: Clause) -> T | None:
        self._at(clause)
        self._annotations, self._qualifiers = [], {}
        try:
            if clause.parts[-1]:
                self._qualify(clause.parts[-1], clause)
            result = read(frame, subject, clause)
        except ValueError as error:
            self._errors.append(clause.error(*error.args))
            return None
        for name in self._qualifiers:
            self.ignored.append(clause.error(f"the qualifier {name} means nothing on this {clause.tag}"))
        return result

    # Annotations

    def _qualify(self, qualifiers: str, clause: Clause) -> None:
        for name, quoted, bare in QUALIFIER.findall(qualifiers):
            if name in _LOGICAL_QUALIFIERS:
                self._qualifiers[name] = unescape(quoted or bare)
                continue
            if meant := nearest(name, _LOGICAL_QUALIFIERS):
                message = f"the qualifier {name} is read as an annotation, with no logical meaning"
                self.ignored.append(clause.error(message, did_you_mean(name, [meant])))
            self._note(unescape(name), Literal(unescape(quoted or bare)))

    def _cite(self, xrefs: str | None, clause: Clause) -> None:
        for xref, qualifiers in LISTED_XREF.findall(xrefs or ""):
            self._note("xref", Literal(unescape(xref.strip())))
            if qualifiers:
                self._qualify(qualifiers, clause)

    def _note(self, tag: str, value: Term) -> None:
        self._annotations.append(Annotation(self._tag(tag), value))

    def _tag(self, tag: str) -> NamedNode:
        if tag not in self._tags:
            self._tags[tag] = self._declared(self.names.tag(tag))
            if tag in VOCABULARY and VOCABULARY[tag][1]:
                self.writer.add(self._tags[tag], RDFS.label, Literal(VOCABULARY[tag][1]))
        return self._tags[tag]

    def _declared(self, term: NamedNode, kind: NamedNode = OWL.AnnotationProperty) -> NamedNode:
        """OBO format has no declarations: where a property is used says what kind it is."""
        if term not in self._properties and not is_reserved(term):
            self._properties[term] = kind
            self.writer.add(term, RDF.type, kind)
        return term

    def _state(self, subject: Subject, predicate: NamedNode, value: Term) -> None:
        if self._annotations and subject == self._ontology:
            self.writer.annotate(subject, [Annotation(predicate, value, tuple(self._annotations))])
        else:
            self.writer.add(subject, predicate, value, self._annotations)

    def _axiom(self, kind: str, *arguments: Argument) -> None:
        self.writer.axiom(Expression(kind, arguments), self._annotations)

    # The header

    def _read_header(self) -> None:
        header = self._header
        first = next(iter(header.tagged("ontology") or header.clauses), Clause("", (), 1, 1, 0))
        self._at(first)
        try:
            self._ontology = self.names.header() or self._ontology
        except ValueError as error:
            self._errors.append(first.error(str(error)))
        if header.clauses:
            self.writer.add(self._ontology, RDF.type, OWL.Ontology)
        for clause in header.clauses:
            self._read_clause(self._header_clause, header, self._ontology, clause)

    def _header_clause(self, header: Frame, ontology: Subject, clause: Clause) -> None:
        tag = clause.tag
        if tag in ("ontology", "data-version", "default-namespace") and clause.value != header.value(tag):
            raise ValueError(f"the header has a second {tag}")
        if tag == "data-version" and self.names.ontology:
            self.writer.add(ontology, OWL.versionIRI, self.names.version(clause.value))
        elif tag == "data-version":
            self._state(ontology, OWL.versionInfo, Literal(clause.value))
        elif tag == "import":
            self.writer.add(ontology, OWL.imports, imported_iri(clause.value, self._base))
        elif tag in ("subsetdef", "synonymtypedef"):
            term = self._declared(self.names.relation(clause.value))
            self._state(term, RDFS.subPropertyOf, self._tag(tag))
            self.writer.add(term, RDFS.comment if tag == "subsetdef" else RDFS.label, _text(clause.parts[1]))
            if tag == "subsetdef" and ":" not in clause.value and clause.value not in self.names.typedefs:
                # As the standard has it. The OWL API leaves a subset with no name, and the tag cannot give one.
                self.writer.add(term, RDFS.label, Literal(clause.value))
            if tag == "synonymtypedef" and clause.parts[2]:
                self.writer.add(term, self._tag("scope"), self._tag(clause.parts[2]))
        elif tag == "property_value":
            self._property_value(header, ontology, clause)
        elif tag not in ("ontology", "idspace", "owl-axioms"):
            if tag == "logical-definition-view-relation":
                self._view = self.names.iri(clause.value)
            elif tag not in TAGS[HEADER] and (meant := nearest(tag, TAGS[HEADER])):
                self._unknown_tag(clause, did_you_mean(tag, [meant]))
            self._state(ontology, self._tag("comment" if tag == "remark" else tag), Literal(clause.value))

    def _owl_axioms(self) -> None:
        for triple, line, column in read_owl_axioms(self._header.tagged("owl-axioms"), self._ontology, self._errors):
            self.places.start(len(self.writer.triples), line, column, column, 0)
            self.writer.triples.append(triple)

    # What every frame may have

    def _common_clause(self, frame: Frame, subject: NamedNode, clause: Clause) -> None:
        tag = clause.tag
        value: Term = Literal(clause.value)
        shape = TAGS[frame.kind].get(tag)
        if tag == "xref":
            if clause.parts[1] is not None:
                self._note("name", _text(clause.parts[1]))
        elif tag == "synonym":
            tag = self._synonym_scope(clause)
            self._cite(clause.parts[3], clause)
        elif tag == "property_value":
            return self._property_value(frame, subject, clause)
        elif tag == "id":
            self._identify(frame, subject)
        elif tag in ("def", "expand_assertion_to", "expand_expression_to", *SCOPED_SYNONYMS):
            tag = SCOPED_SYNONYMS.get(tag, tag)
            self._cite(clause.parts[1], clause)
        elif tag in ("subset", "replaced_by", "consider"):
            value = self.names.iri(clause.value)
        elif tag == "alt_id" and not self._alternative_id(frame, subject, clause):
            return None
        elif shape is BOOLEAN:
            value = Literal(clause.value == "true")
        elif shape is None:
            if self._ids.intersection(clause.value.split()[-1:]):
                help_text = "Write is_a for a parent, or relationship and then the relation."
                raise ValueError(f"{tag} is not a tag of OBO format", help_text)
            self._unknown_tag(clause, "Mend the tag, or write it as a property_value.")
        return self._state(subject, self._tag(tag), value)

    def _unknown_tag(self, clause: Clause, help_text: str) -> None:
        message = f"{clause.tag} is not a tag of OBO format, so it is read as an annotation, with no other meaning"
        self.ignored.append(ReadError(message, clause.line, 1, help_text))

    def _type(self, frame: Frame, subject: NamedNode) -> NamedNode:
        return {"Term": OWL.Class, "Instance": OWL.NamedIndividual}.get(frame.kind) or self._properties[subject]

    def _identify(self, frame: Frame, subject: NamedNode) -> None:
        self.writer.add(subject, RDF.type, self._type(frame, subject))
        if frame.kind == "Typedef" and self.names.longhand(frame.id) != frame.id:
            self.writer.add(subject, self._tag("shorthand"), Literal(frame.id))
        if self._namespace and frame.value("namespace") is None:
            self.writer.add(subject, self._tag("namespace"), Literal(self._namespace))

    def _alternative_id(self, frame: Frame, subject: NamedNode, clause: Clause) -> bool:
        """Makes the id an obsolete term that was merged into `subject`. Says whether `subject` records it too."""
        kind = self._type(frame, subject)
        if kind in (OWL.Class, OWL.ObjectProperty):
            merged = self.names.iri(clause.value)
            self.writer.add(merged, RDF.type, kind)
            self.writer.add(merged, OWL.deprecated, Literal(True))
            self.writer.add(merged, self._declared(self.names.tag("replaced_by")), subject)
            self.writer.add(merged, self._declared(_OBSOLESCENCE_REASON), _TERMS_MERGED)
        return kind != OWL.ObjectProperty

    def _synonym_scope(self, clause: Clause) -> str:
        _, scope, kind, *_ = clause.parts
        if not kind and scope in self._synonym_scopes and scope not in SCOPES:
            scope, kind = self._synonym_scopes[scope], scope
        if scope and scope not in SCOPES:
            raise ValueError(f"{scope} is not the scope of a synonym", did_you_mean(scope.upper(), SCOPES))
        if kind:
            self._note("has_synonym_type", self.names.relation(unescape(kind)))
        return scope or "RELATED"

    def _property_value(self, frame: Frame, subject: Subject, clause: Clause) -> None:
        name, text = (unescape(part[1:-1] if part[0] == '"' else part) for part in clause.parts[:2])
        value: Term
        if clause.parts[2]:
            if ":" not in clause.parts[2]:
                raise ValueError(f"{clause.parts[2]} is not a datatype", 'Write a text as "some text" xsd:string.')
            value = Literal(text, datatype=self.names.iri(unescape(clause.parts[2])))
        else:
            value = Literal(text) if clause.parts[1][0] == '"' else self.names.relation(text)
        predicate = self.names.annotation_property(name)
        if predicate not in self._properties and (idspace := self.names.missing_idspace(name)):
            message = f"{name} is read as {predicate}, because no idspace gives its prefix"
            self.ignored.append(clause.error(message, f"Add `{idspace}` to the header."))
        self._declared(predicate)
        is_fact = frame.kind == "Instance" and isinstance(value, NamedNode)
        if self._properties.get(predicate) == OWL.ObjectProperty and not is_fact:
            # In RDF it would become a fact about individuals, which the file does not state.
            help_text = "Write it as a relationship, or give the Typedef `is_metadata_tag: true`."
            self.ignored.append(clause.error(f"{name} is a relation, so it cannot annotate anything", help_text))
        else:
            self._state(subject, predicate, value)

    def _is_metadata(self, name: str) -> bool:
        typedef = self.names.typedefs.get(name)
        return self._properties.get(self.names.relation(name)) == OWL.AnnotationProperty and typedef is not None

    # Terms

    def _term_clause(self, frame: Frame, subject: NamedNode, clause: Clause) -> None:
        if clause.tag in _CLASS_AXIOMS:
            self._axiom(_CLASS_AXIOMS[clause.tag], self._narrowed(subject), self.names.iri(clause.value))
        elif clause.tag != "relationship":
            self._common_clause(frame, subject, clause)
        elif self._is_metadata(clause.value):
            self._state(subject, self.names.relation(clause.value), self.names.iri(unescape(clause.parts[1])))
        elif self._is_in_doubt(clause.value):
            self._qualifiers.clear()
        else:
            self._axiom("SubClassOf", self._narrowed(subject), self._restriction(clause))

    def _is_in_doubt(self, name: str) -> bool:
        """Whether a slip in a relation's Typedef hides how to read the relation."""
        typedef = self.names.typedefs.get(name)
        return typedef is not None and any(map(typedef.may_have_lost, ("is_metadata_tag", "is_class_level")))

    def _narrowed(self, subject: NamedNode) -> Argument:
        relation, filler = self._qualifiers.pop("gci_relation", ""), self._qualifiers.pop("gci_filler", "")
        if bool(relation) != bool(filler):
            raise ValueError("gci_relation and gci_filler go together, and one is missing")
        return make("ObjectIntersectionOf", subject, self._some(relation, filler)) if relation else subject

    def _some(self, name: str, filler: str) -> Expression:
        typedef = self.names.typedefs.get(name)
        kind = "ObjectHasValue" if typedef and typedef.value("is_class_level") == "true" else "ObjectSomeValuesFrom"
        return make(kind, self.names.relation(name), self.names.iri(filler))

    def _restriction(self, clause: Clause) -> Expression:
        name, target = clause.value, unescape(clause.parts[1])
        if not self._qualifiers:
            return self._some(name, target)
        relation, filler = self.names.relation(name), self.names.iri(target)
        exact, least, most = map(self._number, _CARDINALITIES)
        if exact == 0 or (most == 0 and exact is None):
            return make("ObjectAllValuesFrom", relation, make("ObjectComplementOf", filler))
        bounds = {"Exact": exact} if exact else {"Min": least, "Max": most}
        parts = [make(f"Object{bound}Cardinality", n, relation, filler) for bound, n in bounds.items() if n is not None]
        if not parts:
            some, only = self._flag("all_some"), self._flag("all_only")
            parts += [make("ObjectSomeValuesFrom", relation, filler)] * (some and only)
            parts += [make("ObjectAllValuesFrom", relation, filler) if only else self._some(name, target)]
        return make("ObjectIntersectionOf", *parts) if parts[1:] else parts[0]

    def _number(self, qualifier: str) -> int | None:
        value = self._qualifiers.pop(qualifier, None)
        if value is not None and not (value.isascii() and value.isdigit() and len(value) < 10):
            raise ValueError(f"{qualifier} is a whole number, not {value!r}")
        return None if value is None else int(value)

    def _flag(self, qualifier: str) -> bool:
        value = self._qualifiers.pop(qualifier, "false")
        if value.lower() not in ("true", "false"):
            raise ValueError(f"{qualifier} is true or false, not {value!r}")
        return value.lower() == "true"

    def _definition(self, frame: Frame, subject: NamedNode, clauses: Sequence[Clause]) -> None:
        """A definition with a line missing would say more than the file does, so it is read whole or not at all."""
        tag = clauses[0].tag
        operands, annotations = [], []
        for clause in clauses:
            operands.append(self._read_clause(self._operand, frame, subject, clause))
            annotations += self._annotations
        if frame.may_have_lost(tag) or None in operands:
            return
        if len(clauses) == 1:
            self._errors.append(clauses[0].error(f"a single {tag} defines nothing", "Add the other, or write is_a."))
            return
        nodes = []
        for clause, operand in zip(clauses, filter(None, operands), strict=True):
            self._at(clause)
            nodes.append(self.writer.term(operand))
        self._at(clauses[0])
        defining = make(_DEFINITIONS[tag], *nodes)
        if self._view:
            defining = make("ObjectSomeValuesFrom", self._view, defining)
        self.writer.axiom(make("EquivalentClasses", subject, defining), list(dict.fromkeys(annotations)))

    def _operand(self, _frame: Frame, _subject: NamedNode, clause: Clause) -> Argument | None:
        if clause.tag == "union_of" or not clause.parts[1]:
            if clause.value in self.names.typedefs:
                raise ValueError(f"{clause.tag} needs a term, and {clause.value} is a relation")
            return self.names.iri(clause.value)
        restriction = self._restriction(clause)
        return None if self._is_in_doubt(clause.value) else restriction

    # Relations and instances

    def _typedef_clause(self, frame: Frame, subject: NamedNode, clause: Clause) -> None:
        tag, relation = clause.tag, self.names.relation
        if tag == "relationship" and self._is_metadata(clause.value):
            self._state(subject, relation(clause.value), self.names.iri(unescape(clause.parts[1])))
        elif tag == "relationship" or tag in _DEFINITIONS:
            help_text = "ROBOT leaves it out too. State what follows from it with is_a, or remove it."
            self.ignored.append(clause.error(f"OWL cannot express this {tag} between relations", help_text))
        elif self._properties[subject] == OWL.AnnotationProperty:
            if tag == "is_a":
                self._state(subject, RDFS.subPropertyOf, self._declared(relation(clause.value)))
            else:
                self._common_clause(frame, subject, clause)
        elif tag in _RELATION_AXIOMS:
            self._axiom(_RELATION_AXIOMS[tag], subject, relation(clause.value))
        elif tag in ("domain", "range"):
            self._axiom(f"ObjectProperty{tag.title()}", subject, self.names.iri(clause.value))
        elif tag in CHARACTERISTICS and clause.value == "true":
            self._axiom(CHARACTERISTICS[tag], subject)
        elif tag in ("transitive_over", "holds_over_chain", "equivalent_to_chain"):
            links = [subject] * (tag == "transitive_over") + [relation(unescape(link)) for link in clause.parts[:-1]]
            if tag == "equivalent_to_chain":
                self._annotations.append(Annotation(self._declared(_REVERSIBLE), Literal("true")))
            self._axiom("SubObjectPropertyOf", make("ObjectPropertyChain", *links), subject)
        else:
            self._common_clause(frame, subject, clause)

    def _instance_clause(self, frame: Frame, subject: NamedNode, clause: Clause) -> None:
        if clause.tag == "instance_of":
            self._state(subject, RDF.type, self.names.iri(clause.value))
        elif clause.tag == "relationship":
            relation = self._declared(self.names.relation(clause.value), OWL.ObjectProperty)
            self._state(subject, relation, self.names.iri(unescape(clause.parts[1])))
        else:
            self._common_clause(frame, subject, clause)


def _text(escaped: str) -> Literal:
    return Literal(unescape(escaped))
