"""Renaming in one RDF file. The file is read again afterwards, and must differ in nothing but the term."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable
from functools import partial

from ontoproof.base.errors import ReadError
from ontoproof.base.fixes import Edit, FileText, edited
from ontoproof.base.paths import file_iri
from ontoproof.operations.renaming.holdings import Holdings
from ontoproof.operations.renaming.terms import Move
from ontoproof.rdf.terms import BlankNode, Literal, NamedNode, Term, Triple, split_iri
from ontoproof.syntax.editing import EDITABLE
from ontoproof.syntax.mentions import QUERY_PROPERTIES, mentions_in_query, mentions_in_turtle
from ontoproof.syntax.reading import read_document
from ontoproof.syntax.source import Source

_Content = Counter[tuple[Term | None, ...]]
# What may lead up to a local name: an IRI, a prefix or an XML entity, with the mark or the attribute before it.
_LEAD = re.compile(r"""(?:[\w:]+=)?["'<]?[^\s"'<>()\[\],]*\Z""")
_LONGEST_LEAD = 300


class CannotEdit(Exception):
    """With the reason."""


def in_statements(holdings: Holdings, source: Source, move: Move, file: FileText) -> list[Edit]:
    if move.local not in file.text and not holdings.mentions(source, move.old):
        return []
    if not source.is_whole:
        raise CannotEdit("it has errors, which `ontoproof check` shows")
    if source.syntax in EDITABLE:
        prefixes = partial(holdings.query_prefixes, source)
        edits = list(move.at(file, mentions_in_turtle(file.text, file_iri(source.path), prefixes)))
    else:
        edits = _by_trial(holdings, source, file, move)
    after = _reread(holdings, source, file, edits) if edits else source.triples
    if after is None or _content(after) != _content(source.triples, move):
        raise CannotEdit(f"the name cannot be changed in {source.syntax}; `ontoproof import owl` converts the file")
    if source.syntax not in EDITABLE and _queries_mention(holdings, source, after, move.old):
        raise CannotEdit(f"a query in it cannot be changed in {source.syntax}")
    return edits


def _by_trial(holdings: Holdings, source: Source, file: FileText, move: Move) -> list[Edit]:
    """For any other syntax. Each way in which the local name is led up to is tried, and kept if it means the term."""
    (old_namespace, old_name), (new_namespace, new_name) = split_iri(move.old.value), split_iri(move.new.value)
    ways: dict[str, list[Edit]] = defaultdict(list)
    for match in re.finditer(rf"(?<![\w-]){re.escape(old_name)}(?![\w-]|\.\w)", file.text):
        start = match.start()
        lead = _LEAD.search(file.text, max(start - _LONGEST_LEAD, 0), start)
        # An element is renamed in both its tags.
        way = lead[0].replace("</", "<") if lead else ""
        if file.text.endswith(old_namespace, 0, start):
            ways[way].append(file.edit(start - len(old_namespace), match.end(), move.new.value))
        elif old_namespace == new_namespace:
            ways[way].append(file.edit(start, match.end(), new_name))
    wanted, before = _content(source.triples, move), _content(source.triples)
    kept = []
    for edits in ways.values():
        after = _reread(holdings, source, file, edits)
        if after is not None and _content(after, move) == wanted and _content(after) != before:
            kept += edits
    return kept


def _reread(holdings: Holdings, source: Source, file: FileText, edits: list[Edit]) -> list[Triple] | None:
    try:
        locate = holdings.contexts.beside(source.path)
        return [*read_document(edited(file.text, edits), source.path, locate=locate)[1].triples]
    except ReadError:
        return None


def _content(triples: Iterable[Triple], move: Move | None = None) -> _Content:
    """Without the names of blank nodes and the texts of queries; with `move` made, if it is given."""

    def seen(term: Term) -> Term | None:
        if move and isinstance(term, Literal) and term.datatype == move.old:
            return Literal(term.value, datatype=move.new)
        return None if isinstance(term, BlankNode) else move.new if move and term == move.old else term

    return Counter(tuple(map(seen, triple[:2] if triple[1] in QUERY_PROPERTIES else triple)) for triple in triples)


def _queries_mention(holdings: Holdings, source: Source, triples: Iterable[Triple], term: NamedNode) -> bool:
    queries = (value.value for _, predicate, value in triples if predicate in QUERY_PROPERTIES)
    return any(
        each.iri == term.value
        for query in queries
        for each in mentions_in_query(query, prefixes=holdings.query_prefixes(source, query))
    )
