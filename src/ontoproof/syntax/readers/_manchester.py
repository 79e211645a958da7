"""Reading Manchester syntax: its frames and their sections."""

from collections.abc import Callable, Iterator

from ontoproof.owl.expressions import CHARACTERISTICS
from ontoproof.rdf.terms import Literal, NamedNode, Term
from ontoproof.syntax.interning import Interner
from ontoproof.syntax.readers._manchester_expressions import ExpressionParser, Operand
from ontoproof.syntax.readers._owl_document import Construct, to_document
from ontoproof.syntax.source import Document

_FRAMES = {
    "Class:": "Class",
    "Datatype:": "Datatype",
    "ObjectProperty:": "ObjectProperty",
    "DataProperty:": "DataProperty",
    "AnnotationProperty:": "AnnotationProperty",
    "Individual:": "NamedIndividual",
}
# For each frame and section, the axiom it states and what its items are.
_SECTIONS: dict[str, dict[str, tuple[str, str]]] = {
    "Class": {
        "SubClassOf:": ("SubClassOf", "class"),
        "EquivalentTo:": ("EquivalentClasses", "class"),
        "DisjointWith:": ("DisjointClasses", "class"),
    },
    "Datatype": {"EquivalentTo:": ("DatatypeDefinition", "data range")},
    **{
        f"{family}Property": {
            "Domain:": (f"{family}PropertyDomain", "class"),
            "Range:": (f"{family}PropertyRange", "class" if family == "Object" else "data range"),
            "SubPropertyOf:": (f"Sub{family}PropertyOf", "property"),
            "EquivalentTo:": (f"Equivalent{family}Properties", "property"),
            "DisjointWith:": (f"Disjoint{family}Properties", "property"),
            **({"InverseOf:": ("InverseObjectProperties", "property")} if family == "Object" else {}),
        }
        for family in ("Object", "Data")
    },
    "AnnotationProperty": {
        "Domain:": ("AnnotationPropertyDomain", "value"),
        "Range:": ("AnnotationPropertyRange", "value"),
        "SubPropertyOf:": ("SubAnnotationPropertyOf", "property"),
    },
    "NamedIndividual": {"SameAs:": ("SameIndividual", "value"), "DifferentFrom:": ("DifferentIndividuals", "value")},
}
_FREE_STANDING = {
    "EquivalentClasses:": ("EquivalentClasses", "class"),
    "DisjointClasses:": ("DisjointClasses", "class"),
    "EquivalentProperties:": ("Equivalent{}Properties", "property"),
    "DisjointProperties:": ("Disjoint{}Properties", "property"),
    "SameIndividual:": ("SameIndividual", "value"),
    "DifferentIndividuals:": ("DifferentIndividuals", "value"),
}


def read_manchester(text: str, interner: Interner) -> Document:
    parser = _FrameParser(text)
    return to_document(parser.ontology(), parser.prefixes, interner)


class _FrameParser(ExpressionParser):
    keywords = frozenset(
        {*_FRAMES, *_FREE_STANDING, *(section for sections in _SECTIONS.values() for section in sections)}
        | {"Prefix:", "Ontology:", "Import:", "Annotations:", "Rule:", "DisjointUnionOf:", "HasKey:"}
        | {"SubPropertyChain:", "Characteristics:", "Types:", "Facts:"}
    )

    def ontology(self) -> Construct:
        while self.accept("Prefix:"):
            prefix = self.take().text.removesuffix(":")
            self.prefixes[prefix] = self.name().value
        self._collect_declarations()
        has_header = self.accept("Ontology:")
        ontology = self.construct("Ontology") if has_header else Construct("Ontology", 1, 1)
        while has_header and self.at_name():
            ontology.args.append(self.name())
        while self.peek():
            ontology.args += self._top_level()
        return ontology

    def _collect_declarations(self) -> None:
        start = self.index
        while self.peek():
            frame = _FRAMES.get(self.take().text)
            if frame in ("Datatype", "DataProperty", "ObjectProperty") and self.peek() not in ("inverse", "inv"):
                self.declared[self.name()] = frame
        self.index = start

    def _item(self, sort: str) -> Operand:
        if sort in ("class", "data range"):
            return self.description("Object" if sort == "class" else "Data")
        return self.property() if sort == "property" else self.value()

    def _top_level(self) -> list[Construct]:
        keyword = self.peek()
        if keyword == "Annotations:":
            return self._annotations()
        if self.accept("Import:"):
            return [self.construct("Import", self.name())]
        if self.accept("Rule:"):
            return [self._annotated(self._rule)]
        if self.accept(*_FREE_STANDING):
            kind, sort = _FREE_STANDING[keyword]

            def axiom() -> Construct:
                members = self.separated(lambda: self._item(sort), ",")
                return self.construct(kind.format(self._family(members[0])), *members)

            return [self._annotated(axiom)]
        if self.accept(*_FRAMES):
            return list(self._frame(_FRAMES[keyword]))
        raise self.expected("a frame such as Class:, or a section of the frame above")

    def _family(self, name: Operand) -> str:
        return "Data" if isinstance(name, NamedNode) and self.declared.get(name) == "DataProperty" else "Object"

    def _frame(self, frame: str) -> Iterator[Construct]:
        subject = self._item({"Class": "class", "ObjectProperty": "property"}.get(frame, "value"))
        if isinstance(subject, NamedNode):
            yield self.construct("Declaration", self.construct(frame, subject))
        while True:
            if self.peek() == "Annotations:":
                for note in self._annotations():
                    *nested, predicate, value = note.args
                    yield Construct("AnnotationAssertion", note.line, note.column, [*nested, predicate, subject, value])
            elif axiom := self._section(frame, subject):
                self.take()
                yield from self.separated(lambda: self._annotated(axiom), ",")
            else:
                return

    def _section(self, frame: str, subject: Operand) -> Callable[[], Construct] | None:
        """What reads one axiom of the section that comes next, if one does."""
        keyword = self.peek()
        if keyword in _SECTIONS[frame]:
            kind, sort = _SECTIONS[frame][keyword]
            return lambda: self.construct(kind, subject, self._item(sort))
        special: dict[tuple[str, str], Callable[[], Construct]] = {
            ("Class", "DisjointUnionOf:"): lambda: self.construct(
                "DisjointUnion", subject, *self.separated(self.description, ",")
            ),
            ("Class", "HasKey:"): lambda: self._key(subject),
            ("ObjectProperty", "SubPropertyChain:"): lambda: self.construct(
                "SubObjectPropertyOf",
                self.construct("ObjectPropertyChain", *self.separated(self.property, "o")),
                subject,
            ),
            ("ObjectProperty", "Characteristics:"): lambda: self._characteristic(frame, subject),
            ("DataProperty", "Characteristics:"): lambda: self._characteristic(frame, subject),
            ("NamedIndividual", "Types:"): lambda: self.construct("ClassAssertion", self.description(), subject),
            ("NamedIndividual", "Facts:"): lambda: self._fact(subject),
        }
        return special.get((frame, keyword))

    def _annotations(self) -> list[Construct]:
        def annotation() -> Construct:
            return self.construct("Annotation", self.name(), self.value())

        if not self.accept("Annotations:"):
            return []
        return self.nested(lambda: self.separated(lambda: self._annotated(annotation), ","))

    def _annotated(self, item: Callable[[], Construct]) -> Construct:
        annotations = self._annotations()
        _, line, column = self.tokens[self.index]
        construct = item()
        return Construct(construct.kind, line, column, [*annotations, *construct.args])

    def _characteristic(self, frame: str, subject: Operand) -> Construct:
        allowed = CHARACTERISTICS if frame == "ObjectProperty" else ("Functional",)
        if self.peek() not in allowed:
            raise self.expected(" or ".join(allowed))
        return self.construct(self.take().text + frame, subject)

    def _key(self, subject: Operand) -> Construct:
        groups = {family: self.construct(f"{family}Properties") for family in ("Object", "Data")}
        while self.at_name():
            member = self.property()
            groups[self._family(member)].args.append(member)
            self.accept(",")
        return self.construct("HasKey", subject, *groups.values())

    def _fact(self, subject: Operand) -> Construct:
        negative = "Negative" if self.accept("not") else ""
        predicate, value = self.property(), self.value()
        family = "Data" if isinstance(value, Literal) else "Object"
        return self.construct(f"{negative}{family}PropertyAssertion", predicate, subject, value)

    def _rule(self) -> Construct:
        body = self.construct("Body", *self.separated(self._atom, ",", "^"))
        self.expect("->")
        return self.construct("DLSafeRule", body, self.construct("Head", *self.separated(self._atom, ",", "^")))

    def _atom(self) -> Construct:
        relation = {"SameAs": "SameIndividualAtom", "DifferentFrom": "DifferentIndividualsAtom"}.get(self.peek())
        is_range = not relation and self.at_data()
        predicate: list[Operand] = (
            [] if relation and self.take() else [self.description("Data" if is_range else "Object")]
        )
        self.expect("(")
        args = self.separated(self._rule_argument, ",")
        self.expect(")")
        if relation:
            return self.construct(relation, *args)
        if isinstance(predicate[0], NamedNode) and "/swrlb#" in predicate[0].value:
            return self.construct("BuiltInAtom", *predicate, *args)
        if len(args) == 1:
            return self.construct("DataRangeAtom" if is_range else "ClassAtom", *predicate, *args)
        family = "Data" if isinstance(args[-1], Literal) else self._family(predicate[0])
        return self.construct(f"{family}PropertyAtom", *predicate, *args)

    def _rule_argument(self) -> Construct | Term:
        if self.accept("?"):
            return self.construct("Variable", self.name())
        if self.peek().startswith("?"):
            self.prefixes.setdefault("var", "urn:swrl:var#")
            self.tokens[self.index] = self.tokens[self.index]._replace(text="var:" + self.peek()[1:])
            return self.construct("Variable", self.name())
        return self.value()
