"""The owl-axioms tag of an OBO header: functional syntax, folded onto one line."""

import re
from collections.abc import Iterator, Sequence

from ontoproof.base.errors import ReadError
from ontoproof.rdf.terms import Subject, Triple
from ontoproof.syntax.interning import Interner
from ontoproof.syntax.readers._functional import parse_functional
from ontoproof.syntax.readers._obo_frames import Clause
from ontoproof.syntax.readers._obo_grammar import unescape
from ontoproof.syntax.readers._obo_names import OBO, OBO_IN_OWL
from ontoproof.syntax.readers._owl_document import Construct, to_document

_WHOLE_DOCUMENT = re.compile(r"(?:\s|\\n)*(?:Prefix|Ontology)\s*\(")
_FOLDED_LINE = re.compile(r"((?:[^\\]++|\\[^n])*+)(?:\\n|$)")
_OPENING = f"Prefix(:=<{OBO.iri}>) Prefix(oboInOwl:=<{OBO_IN_OWL.iri}>) Ontology("


def read_owl_axioms(
    clauses: Sequence[Clause], header: Subject, errors: list[ReadError]
) -> Iterator[tuple[Triple, int, int]]:
    """Each triple with its line and column. The OWL API writes a whole document in a clause; the standard has bare
    axioms, which may run on from one clause to the next."""
    bare = [clause for clause in clauses if not _WHOLE_DOCUMENT.match(clause.parts[0])]
    documents = [([clause], "", "") for clause in clauses if clause not in bare]
    for number, (group, opening, closing) in enumerate([*documents, (bare, _OPENING, ")")] if bare else documents):
        folded = [(clause, line) for clause in group for line in _FOLDED_LINE.finditer(clause.parts[0])]
        # The opening and the closing have lines of their own, which count as the start of the first clause.
        starts = [(clause.line, clause.column + line.start()) for clause, line in (folded[0], *folded, folded[0])]
        text = "\n".join((opening, *(unescape(line[1]) for _, line in folded), closing))
        try:
            ontology, prefixes = parse_functional(text)
            ontology.args = [argument for argument in ontology.args if isinstance(argument, Construct)]
            document = to_document(ontology, prefixes, Interner(number))
        except ReadError as error:
            errors.append(type(error)(error.message, *_place(starts, error.line, error.column), error.help))
            continue
        (own_header, _, _), *triples = document.triples
        for index, (subject, predicate, value) in enumerate(triples, 1):
            line, column, _ = document.positions(index, "statement") or (1, 1, None)
            triple = header if subject == own_header else subject, predicate, header if value == own_header else value
            yield triple, *_place(starts, line, column)


def _place(starts: Sequence[tuple[int, int]], line: int | None, column: int | None) -> tuple[int, int]:
    file_line, start = starts[(line or 1) - 1]
    return file_line, start + (column - 1 if column and line != 1 else 0)
