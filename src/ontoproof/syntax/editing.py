"""Edits to the statements of one parsed file. Only Turtle and its kin can be edited; for the rest there are none."""

from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property, partial
from itertools import groupby
from operator import itemgetter

from ontoproof.base.errors import OntoproofError, ReadError
from ontoproof.base.fixes import Edit, FileText, Fix
from ontoproof.base.paths import file_iri
from ontoproof.rdf.terms import BlankNode, Literal, NamedNode, Term, Triple, split_iri
from ontoproof.rdf.vocab import OWL, RDF, STANDARD_PREFIXES, XSD
from ontoproof.syntax.decoding import read_text
from ontoproof.syntax.mentions import mentions_in_string
from ontoproof.syntax.removal import spans_to_remove
from ontoproof.syntax.source import Part, Source
from ontoproof.syntax.spelling import Spellings
from ontoproof.syntax.strings import Quoted, requoted
from ontoproof.syntax.turtle_tokens import Token, tokenize

_BY_LINE = ("N-Triples", "N-Quads")
EDITABLE = ("Turtle", "TriG", *_BY_LINE)


class Editor:
    def __init__(self, source: Source) -> None:
        self._source = source

    def renamed(self, uses: Iterable[tuple[Triple, Part]], old: str, new: str) -> list[Edit]:
        """With another IRI at each of these places, where `old` is the term or a literal's datatype."""
        edits: list[Edit] = []
        for triple, part in uses:
            if not (places := self._terms(triple, part)):
                return []
            for *_, token in places:
                spelling = self._spellings.at(token.start)
                if spelling.read(token.text) != old:
                    return []
                if split_iri(old)[0] == split_iri(new)[0]:
                    written = spelling.write(new, like=token.text)
                else:
                    written = self._spelt(NamedNode(new), token.start, edits)
                edits.append(self._file.edit(token.start, token.end, written))
        return edits

    def redeclared(self, old: str, new: str) -> list[Edit]:
        return redeclared(self._file, old, new, self._spellings)

    def in_query(self, triple: Triple, prefixes: Mapping[str, str], old: str, new: str) -> list[Edit]:
        """With another IRI in the query that is the triple's value."""
        return [
            self._file.edit(each.start, each.end, each.respelt(new))
            for token, *_ in self._terms(triple, "object")
            if token.kind == "string"
            for each in mentions_in_string(Quoted(token.text, token.start), "", prefixes)
            if each.iri == old
        ]

    def restated(self, triple: Triple, new: Literal) -> list[Edit]:
        """With another literal as the value. Quotes and escapes stay as they are typed."""
        old, edits = triple[2], list[Edit]()
        for string, *rest in self._terms(triple, "object"):
            if not isinstance(old, Literal) or string.kind != "string" or Quoted(string.text, 0).value != old.value:
                return []
            end, written = (rest[-1] if rest else string).end, requoted(string.text, new.value)
            if (new.language, new.datatype) == (old.language, old.datatype):
                written += self._file.text[string.end : end]
            elif new.datatype == XSD.boolean:
                written = self._spelt(new, string.start, edits)
            else:
                written += self._suffix(new, string.start, edits)
            edits.append(self._file.edit(string.start, end, written))
        return edits

    def united(self, triple: Triple, kind: NamedNode, members: Iterable[Term]) -> list[Edit]:
        """With a union of classes or datatypes in place of a named value."""
        places, edits = self._terms(triple, "object"), list[Edit]()
        if len(places) != 1 or self._source.syntax in _BY_LINE:
            return []
        [token] = places[0]
        spell = partial(self._spelt, offset=token.start, edits=edits)
        union = f"[ a {spell(kind)} ; {spell(OWL.unionOf)} ( {' '.join(map(spell, members))} ) ]"
        return [*edits, self._file.edit(token.start, token.end, union)]

    def removed(self, triples: Iterable[Triple]) -> list[Edit]:
        """Without these statements, whose subjects and values are named."""
        values: dict[int, set[int]] = {}
        for triple in triples:
            if not (subjects := self._terms(triple, "subject")) or not (objects := self._terms(triple, "object")):
                return []
            for subject, value in zip(subjects, objects, strict=True):
                values.setdefault(subject[0].start, set()).add(value[0].start)
        spans = (span for start, each in values.items() for span in spans_to_remove(self._file.text, start, each))
        return [self._file.edit(start, end, "") for start, end in spans]

    def added(self, triples: Sequence[Triple]) -> list[Edit]:
        """With statements about named terms at the end of the file."""
        if not self._source.is_whole or not (text := self._file.text):
            return []
        end, edits = len(text), list[Edit]()
        spelt = [[self._spelt(each[n], end, edits, is_verb=n == 1) for n in range(3)] for each in triples]
        if self._source.syntax in _BY_LINE:
            statements = "".join(f"{' '.join(each)} .\n" for each in spelt)
        elif "\n    .\n" in text:
            statements = "".join(
                f"\n{subject}\n" + "".join(f"    {verb} {value} ;\n" for _, verb, value in group) + "    .\n"
                for subject, group in groupby(spelt, itemgetter(0))
            )
        else:
            statements = "".join(
                f"\n{subject} " + " ;\n    ".join(f"{verb} {value}" for _, verb, value in group) + " .\n"
                for subject, group in groupby(spelt, itemgetter(0))
            )
        return [
            *edits,
            self._file.edit(end, end, "\n" * (not text.endswith("\n") and statements[0] != "\n") + statements),
        ]

    def _spelt(self, term: Term, offset: int, edits: list[Edit], *, is_verb: bool = False) -> str:
        """A term as it can be written there. The declaration of a standard prefix that it needs goes into `edits`."""
        if self._source.syntax in _BY_LINE or isinstance(term, BlankNode):
            return str(term)
        if isinstance(term, Literal):
            if term.datatype == XSD.boolean and term.value in ("true", "false"):
                return term.value
            return '"' + Quoted.escaped(term.value, '"') + '"' + self._suffix(term, offset, edits)
        if is_verb and term == RDF.type:
            return "a"
        written, (namespace, local) = self._spellings.at(offset).write(term.value), split_iri(term.value)
        prefix = next((name for name, iri in STANDARD_PREFIXES.items() if iri == namespace), None)
        if not written.startswith("<") or not prefix or prefix in self._source.document.prefixes or not local.isalnum():
            return written
        place, line = self._spellings.declaring(prefix, namespace)
        edits.append(self._file.edit(place, place, line))
        return f"{prefix}:{local}"

    def _suffix(self, literal: Literal, offset: int, edits: list[Edit]) -> str:
        if literal.language:
            return f"@{literal.language}"
        return "" if literal.datatype == XSD.string else f"^^{self._spelt(literal.datatype, offset, edits)}"

    def _terms(self, triple: Triple, part: Part) -> list[list[Token]]:
        """The tokens of a term, for each time that the file states the triple; none if they cannot be told."""
        if not self._file.text:
            return []
        found = []
        for index in (self._source.index_of(triple), *self._source.repeats_of(triple)):
            line, column, _ = self._source.document.positions(index, part) or (None, None, None)
            if not line or not column:
                return []
            found.append(self._term_at(self._file.lines.offset(line, column)))
        return found if all(found) else []

    def _term_at(self, offset: int) -> list[Token]:
        tokens = (token for token in tokenize(self._file.text, offset) if token.kind != "comment")
        term = [token for token, _ in zip(tokens, range(3), strict=False)]
        if term[1:] and term[0].kind == "string" and (term[1].kind == "at" or term[1].text == "^^"):
            return term[: 2 if term[1].kind == "at" else 3]
        return term[:1]

    @cached_property
    def _file(self) -> FileText:
        try:
            return FileText(self._source.name, read_text(self._source.path) if self._source.syntax in EDITABLE else "")
        except (ReadError, OntoproofError):
            return FileText(self._source.name, "")

    @cached_property
    def _spellings(self) -> Spellings:
        return Spellings(self._file.text, file_iri(self._source.path))


def redeclared(file: FileText, old: str, new: str, spellings: Spellings | None = None) -> list[Edit]:
    """With another namespace for the prefixes that a Turtle or SPARQL text binds to `old`."""
    declarations = (spellings or Spellings(file.text, "")).declarations
    return [file.edit(*each.span("address"), f"<{new}>") for each in declarations if each["address"] == f"<{old}>"]


def fix_of(title: str, edits: Iterable[Edit], *, safe: bool) -> Fix | None:
    """None if there is no edit."""
    return Fix(title, safe, made) if (made := tuple(sorted(set(edits)))) else None
