"""Which statements a rule carries over: those that its patterns match and on which its output depends."""

from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from typing import Any

import rdflib
from rdflib.plugins.sparql.parserutils import CompValue

from ontoproof.base.paths import file_iri
from ontoproof.operations.export.rule_files import ExportRule
from ontoproof.rdf.rdflib_bridge import from_rdflib_term
from ontoproof.rdf.sparql.algebra import parsed
from ontoproof.rdf.sparql.checking import QueryError
from ontoproof.rdf.sparql.store import Answer, as_stored
from ontoproof.rdf.sparql.text import QueryText
from ontoproof.rdf.terms import Literal, Term

# A term, or the name of a variable.
Slot = Term | str
Pattern = tuple[Slot, ...]


class RulePatterns:
    """A pattern counts unless it is in a FILTER or a MINUS, or has a property path or a blank node."""

    def __init__(self, rule: ExportRule) -> None:
        text = QueryText(rule.construct)
        try:
            algebra = parsed(text, file_iri(rule.path)).algebra
        except Exception as error:
            raise QueryError(f"the rule is not SPARQL 1.1, so what it carries over cannot be told ({error})") from None
        self.prefixes = text.declared_prefixes
        self._template = [_variables(triple) for triple in algebra.template or ()]
        self._patterns: list[Pattern] = []
        # A variable, and others from which its value comes or by which it is reached.
        self._sources: list[tuple[str, set[str]]] = []
        self._read(algebra.p)

    def carried(self, solutions: Answer) -> Iterator[tuple[Term, ...]]:
        """Each pattern as each solution fills it in. One from a branch that did not match may be no statement."""
        counting = cache(self._counting)
        for row in solutions.rows:
            bound = {name: term for name, term in zip(solutions.columns, row, strict=True) if term is not None}
            for pattern in counting(frozenset(bound)):
                yield tuple(bound[slot] if isinstance(slot, str) else slot for slot in pattern)

    def _counting(self, bound: frozenset[str]) -> list[Pattern]:
        written = [names for names in self._template if names <= bound]
        needed: set[str] = set().union(*written)
        while more := {each for name, sources in self._sources if name in needed for each in sources & bound} - needed:
            needed |= more
        return [
            pattern
            for pattern in self._patterns
            if written
            and all(slot in bound for slot in pattern if isinstance(slot, str))
            and (pattern[2] in needed if isinstance(pattern[2], str) else True)
        ]

    def _read(self, node: Any) -> None:
        if not isinstance(node, CompValue):
            return
        if node.name == "BGP":
            for triple in node.triples:
                if (pattern := _pattern(triple)) is not None:
                    self._patterns.append(pattern)
                self._sources += ((name, _variables(triple[:1])) for name in _variables(triple[2:]))
        elif node.name == "Extend":
            self._sources.append((str(node.var), _variables([node.expr])))
        elif node.name == "values":
            columns = _variables(name for row in node.res for name in row)
            self._sources += ((name, columns) for name in columns)
        for part in (node.p, node.p1, node.p2 if node.name != "Minus" else None):
            self._read(part)


def _pattern(triple: Iterable[object]) -> Pattern | None:
    slots: list[Slot] = []
    for term in triple:
        if isinstance(term, rdflib.Variable):
            slots.append(str(term))
        elif isinstance(term, rdflib.URIRef | rdflib.Literal):
            constant = from_rdflib_term(term)
            slots.append(as_stored(constant) if isinstance(constant, Literal) else constant)
        else:
            return None
    return tuple(slots)


def _variables(parts: Iterable[object]) -> set[str]:
    names: set[str] = set()
    for part in parts:
        if isinstance(part, rdflib.Variable):
            names.add(str(part))
        elif isinstance(part, Mapping):
            names |= _variables(value for key, value in part.items() if key not in ("graph", "_vars"))
        elif isinstance(part, Iterable) and not isinstance(part, str):
            names |= _variables(part)
    return names
