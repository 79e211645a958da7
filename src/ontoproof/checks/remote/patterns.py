"""The triple patterns of a query as text, with their places, for rewriting them."""

import re
from collections.abc import Iterator, Mapping
from itertools import count
from typing import NamedTuple

from ontoproof.checks.remote.errors import Unsupported
from ontoproof.rdf.oxigraph import resolved_iri
from ontoproof.rdf.sparql import tree
from ontoproof.rdf.sparql.doubts.kinds import STRING, kind_of
from ontoproof.rdf.sparql.paths import Path
from ontoproof.rdf.sparql.scope import names_within
from ontoproof.rdf.sparql.tags import Tags
from ontoproof.rdf.sparql.text import QueryText
from ontoproof.rdf.sparql.tree import Applied, Exists, Query, Slot, Variable, walk
from ontoproof.rdf.sparql.walking import empty_routes
from ontoproof.rdf.terms import Literal, NamedNode


class Pattern(NamedTuple):
    """Its ends are spelt as in a query, with a variable for each blank node. A negated set has the operator `!`."""

    subject: str
    verb: Path | str
    value: str


class Statement(NamedTuple):
    """One subject with its list of properties."""

    start: int
    end: int
    patterns: list[Pattern]
    in_exists: bool


def without_prologue(query: Query, given_prefixes: Mapping[str, str]) -> str:
    """The same query with every IRI in full, tags compared in lower case, and no comment before or after it."""
    for part in query.find(Applied):
        if part.keyword == "LATERAL":
            raise Unsupported("the query is not plain SPARQL 1.1, at LATERAL")
    text, known = QueryText(query.text), {**given_prefixes, **query.prefixes}
    edits = [(0, query.body.at, ""), (text.tokens[-1].end, len(query.text), "")]
    for kind, spelt, start, end in (token for token in text.tokens if token.start >= query.body.at):
        prefix, _, local = spelt.partition(":")
        # Where `?a<?b&&?c>?d` is written with no spaces, its middle looks like an IRI.
        if kind == "iri" and not re.search(r"&&|\\", spelt):
            edits.append((start, end, str(resolved_iri(spelt[1:-1], query.base))))
        elif kind == "name":
            edits.append((start, end, "<" + known[prefix] + local.replace("\\", "") + ">"))
    # A server may keep the case of tags, or not.
    for operand, start, end in Tags(query).folded_spans():
        if not isinstance(operand, NamedNode | Literal) or kind_of(operand) == STRING:
            edits += [(start, start, "LCASE("), (end, end, ")")]
    return text.edited(edits)


def ranges_over_nodes(query: Query, known: Variable | None = None) -> bool:
    """Whether a path of perhaps no steps turns on which nodes the graph has, by any property. It has `known`."""
    for subject, verb, value in ((each.subject, each.verb, each.value) for each in query.find(tree.Pattern)):
        if not isinstance(verb, Variable) and known not in (subject, value):
            ends = {"from_term": not isinstance(subject, Variable), "to_term": not isinstance(value, Variable)}
            if empty_routes(verb, **ends, in_graph=True) != empty_routes(verb, **ends, in_graph=False):
                return True
    return False


class PatternReader:
    def __init__(self, query: Query) -> None:
        self._query = query
        self._blanks: dict[Variable, str] = {}
        taken = names_within(query.body)
        self._unused = (f"?{name}" for number in count() if (name := f"_{number}") not in taken)

    def fresh_variable(self) -> str:
        return next(self._unused)

    def statements(self) -> Iterator[Statement]:
        tested = {node for exists in self._query.find(Exists) for node in walk(exists)}
        for each in self._query.find(tree.Statement):
            yield Statement(each.at, each.end, list(map(self._spelt, each.patterns)), each in tested)

    def _spelt(self, pattern: tree.Pattern) -> Pattern:
        verb = str(pattern.verb) if isinstance(pattern.verb, Variable) else pattern.verb
        return Pattern(self._node(pattern.subject), verb, self._node(pattern.value))

    def _node(self, slot: Slot) -> str:
        if isinstance(slot, Variable) and slot.is_blank:
            return self._blanks.get(slot) or self._blanks.setdefault(slot, self.fresh_variable())
        return str(slot)
