"""Values that name other records, settled once every row is known."""

import re
from collections import Counter, defaultdict

from ontoproof.base.findings import counted
from ontoproof.base.scratch import Index
from ontoproof.operations.importing.table import rules
from ontoproof.operations.importing.table.literals import read_literal
from ontoproof.operations.importing.table.model import Describe
from ontoproof.operations.importing.table.node_keys import key_of, node_of
from ontoproof.operations.importing.table.records import Records, Reference
from ontoproof.operations.importing.table.rules import Problem, shown
from ontoproof.operations.importing.table.table import Field
from ontoproof.rdf.terms import BlankNode, Literal, Subject, Term, Triple
from ontoproof.rdf.vocab import RDF

_NAMES_LISTED = 8


class Linker:
    def __init__(self, records: Records) -> None:
        self._records, self._register = records, records.register
        self._created = Counter[Field]()
        self._first_created: dict[Field, list[str]] = defaultdict(list)
        self._descriptions: dict[Field, Index[str]] = defaultdict(lambda: Index(records.database))
        self._doubts: dict[tuple[Field, str], Problem] = {}

    def link(self, reference: Reference) -> None:
        field = reference.field
        field.row_number = reference.row
        for text in self._names_in(reference):
            try:
                value = self._value(reference, text)
            except Problem as problem:
                field.table.sheet.report_problem(problem, reference.row, field.number)
                continue
            assert field.column.link is not None
            if field.column.is_inverse and not isinstance(value, Literal):
                self._state((value, field.column.link, reference.subject), reference)
            else:
                self._state((reference.subject, field.column.link, value), reference)

    def report_created(self) -> None:
        for field, number in self._created.items():
            listed = ", ".join(map(shown, self._first_created[field])) + ", …" * (number > _NAMES_LISTED)
            message = f"made {counted(number, 'new record')} of class {field.column.setting.create}: {listed}"
            field.table.sheet.report(rules.READING, message, None, field.number, "Check them for misspelt names.")

    def _state(self, triple: Triple, reference: Reference) -> None:
        field = reference.field
        self._records.state(triple, field.table.sheet, reference.row, field.number, reference.language)

    def _names_in(self, reference: Reference) -> list[str]:
        """A semicolon or a line break parts names too, unless the whole is some record's name."""
        text, expectation = reference.text, reference.expectation
        if not re.search(r"[;\n]", text) or expectation.takes_literals or re.fullmatch(r"\S+://\S+(?<!;)", text):
            return [text]
        if self._register.namesakes(text, expectation.classes) or self._describer(reference):
            return [text]
        return [name for piece in re.split("[;\n]", text) if (name := piece.strip())]

    def _describer(self, reference: Reference) -> Describe | None:
        classes = reference.expectation.classes
        return self._records.vocabulary.model.described.get(classes[0]) if len(classes) == 1 else None

    def _value(self, reference: Reference, text: str) -> Term:
        records, expectation, field = self._records, reference.expectation, reference.field
        wanted = expectation.classes
        # A web address is a link only where text would not do.
        may_be_text = expectation.takes_literals and "://" in text and not text.startswith("<")
        if not may_be_text and (node := records.iris.spelt_out(text)) is not None:
            return self._spelt_out(node, text, reference)
        if expectation.takes_literals:
            found = self._register.find(text, wanted) if wanted else None
            return found or read_literal(
                text, expectation.datatypes, reference.language, field.conventions, records.languages
            )
        if describe := self._describer(reference):
            return self._register.find(text, wanted, by_id_only=True) or self._described(reference, text, describe)
        if found := self._register.find(text, wanted):
            return found
        if field.column.setting.create:
            return self._create(reference, text, field.column.setting.create)
        raise self._register.missing(text, wanted, field.heading)

    def _spelt_out(self, node: Subject, text: str, reference: Reference) -> Subject:
        """An outside IRI is taken on trust; one among our own records has to be there."""
        records = self._records
        is_ours = isinstance(node, BlankNode) or node.value.startswith(records.iris.base)
        if not self._register.classes_of(node) and not records.claims.get(node):
            field, wanted = reference.field, reference.expectation.classes
            if is_ours:
                raise self._register.missing(text, wanted, field.heading)
            if wanted and "://" not in text:
                message = f"{text} is not described in the project or the tables"
                field.table.sheet.report(
                    rules.DOUBTFUL_READING, message, reference.row, field.number, "Check its spelling."
                )
        return node

    def _described(self, reference: Reference, text: str, describe: Describe) -> Subject:
        records, field = self._records, reference.field
        language, known = reference.language.lower(), self._descriptions[field]
        if found := known.first(key := f"{language} {text}"):
            described = node_of(found)
        else:
            described, triples, doubt = describe(text, language, field.conventions, records.languages, records.iris)
            known.add(key, key_of(described))
            if doubt:
                self._doubts[field, key] = doubt
            for triple in triples:
                self._state(triple, reference)
        if doubt := self._doubts.get((field, key)):
            field.table.sheet.report_problem(doubt, reference.row, field.number)
        return described

    def _create(self, reference: Reference, name: str, class_name: str) -> Subject:
        records, field = self._records, reference.field
        kind, node = records.vocabulary.kind(class_name), records.iris.of_key(name)
        if not self._register.fits(node, (kind,)):
            other = records.vocabulary.show(self._register.classes_of(node)[0])
            raise Problem(
                f"no record can be made for {shown(name)}, whose IRI belongs to one of class {other}",
                "Describe it in a row of its own, with an id.",
                rules.UNKNOWN_REFERENCE,
            )
        link = records.expectations.label_property(kind)
        datatypes = records.expectations.of((kind,), link, False).datatypes
        label = read_literal(name, datatypes, reference.language, field.conventions, records.languages)
        self._state((node, RDF.type, kind), reference)
        self._state((node, link, label), reference)
        self._created[field] += 1
        if self._created[field] <= _NAMES_LISTED:
            self._first_created[field].append(name)
        return node
