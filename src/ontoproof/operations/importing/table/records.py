"""Rows as records: which one a row describes, its classes and parts, and its literals."""

import re
from collections.abc import Iterator
from itertools import chain
from typing import NamedTuple

from ontoproof.base.scratch import Database, Index, Spill
from ontoproof.operations.importing.table import rules
from ontoproof.operations.importing.table.expectations import Classes, Expectation, Expectations
from ontoproof.operations.importing.table.iris import Iris
from ontoproof.operations.importing.table.literals import TEXT, language_tag, read_literal
from ontoproof.operations.importing.table.node_keys import key_of, node_of
from ontoproof.operations.importing.table.register import Register
from ontoproof.operations.importing.table.rules import Problem, shown
from ontoproof.operations.importing.table.sheets import DateCell, FaultyCell, NumberCell, Row, Sheet
from ontoproof.operations.importing.table.statements import Statements
from ontoproof.operations.importing.table.table import Field, Table
from ontoproof.operations.importing.table.vocabulary import Vocabulary
from ontoproof.rdf.terms import BlankNode, NamedNode, Subject, Triple
from ontoproof.rdf.vocab import OWL, RDF

_SCIENTIFIC = re.compile(r"[0-9](?:[.,][0-9]+)?E\+[0-9]{2}")
_AS_TEXT = "Format the column as text, and type the value again."


class Reference(NamedTuple):
    """A value that may name another record, which cannot be told until every table has been read."""

    subject: Subject
    text: str
    language: str
    expectation: Expectation
    field: Field
    row: int


class References:
    """Columns that make records come out first, so that any other column can name those."""

    def __init__(self) -> None:
        self._sources: dict[tuple[Expectation, Field], int] = {}
        self._making, self._others = (Spill[tuple[str, str, str, int, int]]() for _ in range(2))

    def __len__(self) -> int:
        return len(self._making) + len(self._others)

    def __iter__(self) -> Iterator[Reference]:
        sources = list(self._sources)
        for subject, text, language, source, row in chain(self._making, self._others):
            yield Reference(node_of(subject), text, language, *sources[source], row)

    def append(self, reference: Reference) -> None:
        subject, text, language, expectation, field, row = reference
        source = self._sources.setdefault((expectation, field), len(self._sources))
        waiting = self._making if field.column.setting.create else self._others
        waiting.append((key_of(subject), text, language, source, row))


class _Claim(NamedTuple):
    sheet: Sheet
    row: int
    key: str
    is_id: bool


class Claims:
    """For each record, the first row that stands for it."""

    def __init__(self, database: Database) -> None:
        self._sheets: list[Sheet] = []
        self._claims = Index[tuple[int, int, str, bool]](database)
        self._nodes = Spill[str]()

    def __iter__(self) -> Iterator[Subject]:
        return map(node_of, self._nodes)

    def get(self, node: Subject) -> _Claim | None:
        found = self._claims.first(key_of(node))
        return _Claim(self._sheets[found[0]], *found[1:]) if found else None

    def add(self, node: Subject, claim: _Claim) -> None:
        if self._sheets[-1:] != [claim.sheet]:
            self._sheets.append(claim.sheet)
        self._claims.add(key_of(node), (len(self._sheets) - 1, claim.row, claim.key, claim.is_id))
        self._nodes.append(key_of(node))


class Records:
    """What the tables of one run have in common."""

    def __init__(self, vocabulary: Vocabulary, iris: Iris) -> None:
        self.vocabulary, self.iris, self.database = vocabulary, iris, Database()
        self.expectations, self.register = Expectations(vocabulary), Register(vocabulary, self.database)
        self.languages = vocabulary.project.config.ontology.languages
        self.statements, self.references, self.claims = Statements(self.database), References(), Claims(self.database)
        self.rows = 0
        self._transitive = set(vocabulary.graph.instances(OWL.TransitiveProperty))

    def state(self, triple: Triple, sheet: Sheet, row: int, column: int | None = None, tag: str = "") -> None:
        """`tag` is the language of the cell, as it was typed."""
        self.statements.add(triple, sheet, row, column, tag)
        self.register.add(triple)
        if triple[1] in self._transitive:
            self._look_for_other_whole(triple, sheet, row, column)

    def _look_for_other_whole(self, triple: Triple, sheet: Sheet, row: int, column: int | None) -> None:
        """Numbers that start again in each table would join unrelated records without a word."""
        node, link, whole = triple
        wholes = self.vocabulary.graph.objects(node, link)
        if wholes and whole not in wholes and (claim := self.claims.get(node)) and not claim.is_id:
            message = f"{shown(claim.key)} was joined with the project's record in {self.vocabulary.show(wholes[0])}"
            advice = "If it is another record, give this table a --base of its own, or a column headed id."
            sheet.report(rules.DOUBTFUL_READING, message, row, column, advice)

    def report_classless(self) -> None:
        """A row may leave its class to another row or to the project, but something has to give it."""
        for node in self.claims:
            is_classless = node.value.startswith(self.iris.base) and not self.register.classes_of(node)
            if is_classless and (claim := self.claims.get(node)):
                message = f"{shown(claim.key)} has no class, here or elsewhere"
                claim.sheet.report(rules.BAD_CELL, message, claim.row, help=_CLASS_ADVICE)


_CLASS_ADVICE = "Name it in a column headed class, or for all rows with --class CLASS."


class RowReader:
    """Raises Problem if no row of the table could be read."""

    def __init__(self, records: Records, table: Table) -> None:
        self._records, self._table, self._sheet = records, table, table.sheet
        self._vocabulary = vocabulary = records.vocabulary
        self._ids, self._types, self._languages = (
            [each for each in table.fields if each.column.keyword == name] for name in ("@id", "@type", "@language")
        )
        self._valued = [(each, link) for each in table.fields if (link := each.column.link)]
        own = [(each, link) for each, link in self._valued if not each.column.setting.of and not each.column.is_inverse]
        self._identifiers = [each for each, link in own if vocabulary.is_identifier(link)]
        self._labels = [each for each, link in own if vocabulary.is_label(link) and each not in self._identifiers]
        self._key_column = table.number_of(table.settings.key)
        self._part_keys = {name: table.number_of(part.key) for name, part in table.settings.parts.items()}
        self._default_classes = self._classes_of_sheet()
        self._column_at_fault: int | None = None
        if not (self._ids or self._key_column or self._identifiers or self._labels):
            raise Problem(
                "no column tells one record from another",
                "Add a column headed id, or name the one whose values are all different with --key COLUMN.",
            )
        if not (self._ids or self._types or self._default_classes):
            raise Problem("nothing says of which class the records are", _CLASS_ADVICE)

    def _classes_of_sheet(self) -> Classes:
        if self._table.settings.type:
            return (self._vocabulary.kind(self._table.settings.type),)
        name = self._sheet.name
        found = self._vocabulary.classes.matches(name) if name and not self._types else []
        if len(found) != 1:
            return ()
        self._sheet.report(
            rules.READING, f"the rows are of class {self._vocabulary.show(found[0])}, as the sheet is named"
        )
        return (found[0],)

    def read(self, row: Row) -> None:
        try:
            classes = self._classes(row)
            node = self._node(row, classes)
            nodes = self._parts(row, node, classes or self._records.register.classes_of(node))
        except Problem as problem:
            self._sheet.report(rules.BAD_ROW, problem.message, row.number, self._column_at_fault, problem.help)
            return
        self._records.rows += 1
        for kind in classes:
            self._records.state((node, RDF.type, kind), self._sheet, row.number)
        languages = self._languages_of(row)
        for each, link in self._valued:
            if (part := each.column.setting.of) in nodes and each.cell(row):
                self._read_cell(each, link, row, *nodes[part], languages[part])

    def _classes(self, row: Row) -> Classes:
        classes: list[NamedNode] = []
        for each in self._types:
            self._column_at_fault = each.number
            names = (name.strip() for value in each.values(row) for name in re.split("[;\n]", value))
            classes += map(self._vocabulary.kind, filter(None, names))
        return tuple(classes) or self._default_classes

    def _keys(self, row: Row) -> Iterator[tuple[str, int | None, Field | None]]:
        yield from ((row.cells.get(each.number or 0, ""), each.number, each) for each in self._ids)
        if self._key_column:
            yield row.cells.get(self._key_column, ""), self._key_column, None
            return
        for each in (*self._identifiers, *self._labels):
            self._column_at_fault = each.number
            yield next(iter(each.values(row)), ""), each.number, each

    def _node(self, row: Row, classes: Classes) -> Subject:
        key, self._column_at_fault, source = next((each for each in self._keys(row) if each[0]), ("", None, None))
        if not key:
            raise Problem("the row has no id, identifier or name", "Fill one in, or remove the row.")
        if isinstance(key, FaultyCell):
            raise Problem(key)
        if source not in self._labels:
            _check_code(key)
        records, is_id = self._records, source in self._ids
        if not classes and not is_id:
            self._column_at_fault = self._types[0].number if self._types else None
            raise Problem("the row has no class", _CLASS_ADVICE)
        node = (records.iris.spelt_out(key) if is_id else None) or records.iris.of_key(key)
        self._claim(node, _Claim(self._sheet, row.number, key, is_id), classes)
        if source in self._labels:
            self._look_for_namesakes(node, key, classes, row)
        else:
            records.register.add_id(key, node)
        if len(row.cells) == 1 < len(self._sheet.headings):
            message = f"{shown(key)} stands alone in its row, and was made a record"
            advice = "Remove the row if it is a subheading or a total."
            self._sheet.report(rules.DOUBTFUL_READING, message, row.number, self._column_at_fault, advice)
        return node

    def _claim(self, node: Subject, claim: _Claim, classes: Classes) -> None:
        """Only an id can join two rows, or a row and a record of an unrelated class."""
        register, earlier = self._records.register, self._records.claims.get(node)
        advice = "Give each record its own value in a column headed id. Rows with the same id describe one record."
        if earlier:
            is_same = earlier.key == claim.key or ":" in earlier.key + claim.key or isinstance(node, BlankNode)
            if not (is_same and claim.is_id and (earlier.is_id or earlier.sheet is not claim.sheet)):
                where = f"row {earlier.row}" + f" of {earlier.sheet.label}" * (earlier.sheet is not claim.sheet)
                raise Problem(f"{shown(claim.key)} already stands for {where}", advice)
        elif not claim.is_id and not register.fits(node, classes):
            taken = f"{self._vocabulary.show(node)}, of class {self._vocabulary.show(register.classes_of(node)[0])}"
            raise Problem(f"{shown(claim.key)} would be joined with the project's {taken}", advice)
        else:
            self._records.claims.add(node, claim)

    def _look_for_namesakes(self, node: Subject, name: str, classes: Classes, row: Row) -> None:
        if others := [each for each in self._records.register.namesakes(name, classes) if each != node]:
            other = self._vocabulary.project.prefixes.shorten(others[0].value)
            message = f"{other} is also called {shown(name)}, and this row made a second record"
            advice = f"If they are one, write {other} in a column headed id."
            self._sheet.report(rules.DOUBTFUL_READING, message, row.number, self._column_at_fault, advice)

    def _parts(self, row: Row, node: Subject, classes: Classes) -> dict[str | None, tuple[Subject, Classes]]:
        """The row's record, and each part of which the row says something."""
        nodes: dict[str | None, tuple[Subject, Classes]] = {None: (node, classes)}
        parts = self._table.settings.parts
        if not parts:
            return nodes
        filled = {each.column.setting.of: each.number for each, _ in reversed(self._valued) if each.number in row.cells}
        for name in reversed(parts):
            if name in filled:
                filled.setdefault(parts[name].of, filled[name])
        for name, part in parts.items():
            if name in filled:
                whole, kind = nodes[part.of][0], self._vocabulary.kind(part.type)
                inner = self._records.iris.of_part(whole, name, row.cells.get(self._part_keys[name] or 0, ""))
                link = self._vocabulary.property(part.property.removeprefix("^"))
                tie = (inner, link, whole) if part.property.startswith("^") else (whole, link, inner)
                self._records.state(tie, self._sheet, row.number, filled[name])
                self._records.state((inner, RDF.type, kind), self._sheet, row.number)
                nodes[name] = inner, (kind,)
        return nodes

    def _languages_of(self, row: Row) -> dict[str | None, str]:
        """A part is in the language of its whole, unless it has a column of its own for that."""
        given: dict[str | None, str] = {}
        for each in self._languages:
            try:
                if each.cell(row):
                    given[each.column.setting.of] = language_tag(" ".join(each.values(row)))
            except Problem as problem:
                self._sheet.report_problem(problem, row.number, each.number)
        languages: dict[str | None, str] = {None: given.get(None) or self._table.settings.language or ""}
        for name, part in self._table.settings.parts.items():
            languages[name] = given.get(name) or languages[part.of]
        return languages

    def _read_cell(
        self, each: Field, link: NamedNode, row: Row, node: Subject, classes: Classes, language: str
    ) -> None:
        records, setting = self._records, each.column.setting
        expectation = records.expectations.of(classes, link, each.column.is_inverse)
        if setting.datatype:
            expectation = Expectation(False, True, (), (self._vocabulary.datatype(setting.datatype),))
        elif setting.create:
            expectation = Expectation(True, False, expectation.classes)
        language = language if setting.language is None else setting.language
        try:
            values = each.values(row)
        except Problem as problem:
            values = []
            self._sheet.report_problem(problem, row.number, each.number)
        for text in values:
            try:
                if expectation.takes_links:
                    records.references.append(Reference(node, text, language, expectation, each, row.number))
                    continue
                value = read_literal(text, expectation.datatypes, language, each.conventions, records.languages)
                if value.datatype in TEXT:
                    self._check_text(text, each, link, value.language)
                records.state((node, link, value), self._sheet, row.number, each.number, language)
            except Problem as problem:
                self._sheet.report_problem(problem, row.number, each.number)

    def _check_text(self, text: str, each: Field, link: NamedNode, language: str | None) -> None:
        """Whether the spreadsheet may have changed what was typed."""
        is_code = self._vocabulary.is_identifier(link)
        if is_code:
            _check_code(text)
        if isinstance(text, DateCell):
            each.remark(Problem(f"a date cell was read as the text {shown(text)}", _AS_TEXT, rules.DOUBTFUL_READING))
        elif isinstance(text, NumberCell) and (is_code or each.has_leading_zeros):
            message = f"{text} is stored as a number, so it and other numbers in the column may have lost leading zeros"
            each.remark(Problem(message, "Check them, and format the column as text.", rules.DOUBTFUL_READING))
        if each.column.setting.language and not language:
            message = f"{self._vocabulary.show(link)} takes no language, so the column's tag was left out"
            each.remark(Problem(message, "Remove the tag.", rules.DOUBTFUL_READING))


def _check_code(text: str) -> None:
    if isinstance(text, DateCell):
        raise Problem(f"the spreadsheet has turned this identifier into the date {text}", _AS_TEXT)
    if _SCIENTIFIC.fullmatch(text):
        raise Problem(f"the spreadsheet has rounded this identifier to {text}", _AS_TEXT)
