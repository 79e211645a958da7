"""An example of each term from the data."""

import heapq
from collections.abc import Iterator
from dataclasses import dataclass

from markupsafe import Markup

from ontoproof.operations.site.edition import Edition
from ontoproof.operations.site.records import Records
from ontoproof.operations.site.rows import ROW, Row
from ontoproof.operations.site.text import shortened
from ontoproof.operations.statistics.terms import Kind
from ontoproof.rdf.terms import Literal, NamedNode, Term
from ontoproof.rdf.vocab import RDF

_MOST_MEMBERS = 3
_LONGEST_VALUE = 160


@dataclass(frozen=True)
class Examples:
    edition: Edition
    records: Records

    def rows(self, term: NamedNode) -> Iterator[Row]:
        kind = self.edition.content.terms[term]
        example = self._members(term) if kind == Kind.CLASS else self._statement(term) if kind.is_property else None
        if example:
            yield ROW.example, example

    def _members(self, term: NamedNode) -> Markup | None:
        edition, stated = self.edition, self.edition.content.graph
        members = [each for each in self.records.facts.instances(term) if each in self.records.pages]

        def rank(member: Term) -> tuple[bool, int, str]:
            return (member, RDF.type, term) not in stated, -len(stated.about(member)), member.value

        links = edition.links(heapq.nsmallest(_MOST_MEMBERS, members, key=rank))
        rest = len(members) - _MOST_MEMBERS
        return edition.say("site.and-more", items=links, number=rest) if rest > 0 else links

    def _statement(self, term: NamedNode) -> Markup | None:
        edition = self.edition
        for graph in (edition.content.graph, self.records.facts):
            described = (each for each, _, _ in graph.with_predicate(term) if self._is_instance(each))
            if (subject := min(described, key=str, default=None)) is not None:
                values = graph.objects(subject, term)
                texts, ordered = edition.choose(values), edition.order(values)
                value = texts[0] if texts else ordered[0]
                if isinstance(value, Literal):
                    shown = edition.phrase(Literal(shortened(value.value, _LONGEST_VALUE), language=value.language))
                else:
                    shown = edition.link(value)
                return Markup('{} <span class="muted">– {} –</span> {}').format(
                    edition.link(subject), edition.phrase(edition.label(term), marked=False), shown
                )
        return None

    def _is_instance(self, node: Term) -> bool:
        terms = self.edition.content.terms
        return node in self.records.pages or (isinstance(node, NamedNode) and terms.get(node) == Kind.INDIVIDUAL)
