"""The site in one language: how each thing is named, linked and shown."""

import re
from collections.abc import Iterable, Mapping, Sequence
from functools import cache
from typing import TypeGuard, TypeVar

from markupsafe import Markup, escape

from ontoproof.operations.site import text
from ontoproof.operations.site.anchors import address, local_name
from ontoproof.operations.site.collation import sort_key
from ontoproof.operations.site.content import Content
from ontoproof.operations.site.languages import choose, is_in, language
from ontoproof.operations.site.messages import Messages
from ontoproof.operations.statistics.terms import DEFINITIONS, LABELS, Kind
from ontoproof.owl.skos.vocabulary import Standing
from ontoproof.rdf.graph import Graph
from ontoproof.rdf.terms import BlankNode, Literal, NamedNode, Term
from ontoproof.rdf.vocab import DCTERMS, OWL, RDF, XSD, is_reserved

REFERENCE = "reference.html"
_DEEPEST_BLANK_NODE = 3
_WORDS = re.compile(r"(?:[A-Z]?[a-z]{2,}+[_-]?)++")
_MOMENT = re.compile(r"(\d{4}-\d\d-\d\d)T(\d\d:\d\d:\d\d)(Z|[+-]\d\d:\d\d)?")
_WELL_KNOWN = (
    "http://www.w3.org/",
    "http://purl.org/dc/",
    "http://purl.org/vocab/vann/",
    "http://creativecommons.org/",
)
_TEXT_TYPES = (RDF.langString, XSD.string, RDF.PlainLiteral, RDF.HTML, RDF.XMLLiteral)

Node = TypeVar("Node", bound=Term)


class Edition:
    def __init__(
        self,
        content: Content,
        tag: str,
        languages: Sequence[str],
        messages: Messages,
        pages: Mapping[NamedNode, str],
        labels: Sequence[NamedNode] = (),
    ) -> None:
        """`pages` has each thing's page, or `page#anchor`; `labels` are the project's naming properties."""
        self.content, self.languages, self.say = content, languages, messages
        self.language = language(tag)
        self._pages, self._labels = pages, labels
        self.label, self.link = cache(self._label), cache(self._link)

    def choose(self, values: Iterable[Term]) -> list[Literal]:
        """Of the text among these values, that which this edition shows."""
        return choose([each for each in values if is_text(each)], self.language.tag, self.languages)

    def best_text(self, node: Term, predicates: Sequence[NamedNode]) -> tuple[NamedNode | None, list[Literal]]:
        """The first predicate that has text in this language, else the first that has any, with that text."""
        graph = self.content.graph
        found = [(each, chosen) for each in predicates if (chosen := self.choose(graph.objects(node, each)))]
        return min(found, key=lambda pair: self.is_fallback(pair[1][0]), default=(None, []))

    def definition(self, node: Term) -> list[Literal]:
        return self.best_text(node, DEFINITIONS)[1]

    def stated_label(self, node: Term) -> Literal | None:
        graph = self.content.graph
        # The project's own order holds whatever the language: a title in Russian beats a shelfmark in none.
        own = next(filter(None, (self.choose(graph.objects(node, each)) for each in self._labels)), None)
        usual = (DCTERMS.title, *LABELS) if (node, RDF.type, OWL.Ontology) in graph else LABELS
        chosen = own or self._preferred_label(node) or self.best_text(node, usual)[1]
        return next((Literal(words, language=each.language) for each in chosen if (words := text.plain(each))), None)

    def _preferred_label(self, node: Term) -> list[Literal]:
        """Of a part of a SKOS vocabulary, which may have it through SKOS-XL or MADS/RDF."""
        vocabulary = self.content.vocabulary
        if node in vocabulary.concepts:
            return self.choose(vocabulary.texts(node, Standing.PREFERRED))
        return self.choose(vocabulary.literal_forms.get(node, ()))

    def _label(self, node: Term) -> Literal:
        if (stated := self.stated_label(node)) and not (self.is_fallback(stated) and self._iri_reads_better(node)):
            return stated
        # Only a thing that is no term is named after its class, so this cannot go round in a circle.
        kinds = [each for each in self.content.graph.objects(node, RDF.type) if each in self.content.anchors]
        if not isinstance(node, NamedNode):
            return self.label(kinds[0]) if kinds else Literal(self.say.plain("site.unnamed"))
        if node in self._pages and kinds:
            return Literal(f"{self.label(kinds[0]).value} ({local_name(node)})")
        if (key := f"datatype.{local_name(node)}") in self.say and is_reserved(node):
            return Literal(self.say.plain(key))
        is_ours = node in self.content.anchors or node in self._pages or node == self.content.header
        return Literal((is_ours and local_name(node).strip()) or self.short(node))

    def _iri_reads_better(self, node: Term) -> bool:
        """Many ontologies give their classes and properties no English labels, for the IRIs are English."""
        if not isinstance(node, NamedNode) or self.content.terms.get(node, Kind.INDIVIDUAL) == Kind.INDIVIDUAL:
            return False
        return is_in("en", self.language.tag) and bool(_WORDS.fullmatch(local_name(node)))

    def short(self, node: NamedNode) -> str:
        """`arch:Draft`, or the whole IRI."""
        parts = self.content.project.prefixes.split(node.value)
        return ":".join(parts) if parts and parts[1] else node.value

    def order(self, nodes: Iterable[Node]) -> list[Node]:
        """Alphabetical, by what the reader sees."""

        def key(node: Term) -> tuple[tuple[int, ...], str]:
            shown = node.value if isinstance(node, Literal) else self.label(node).value
            return sort_key(shown), "" if isinstance(node, BlankNode) else str(node)

        return sorted(dict.fromkeys(nodes), key=key)

    def is_fallback(self, literal: Literal) -> bool:
        return bool(literal.language) and not is_in(literal.language, self.language.tag)

    def address_of(self, node: Term) -> str | None:
        """Where the site describes it."""
        if not isinstance(node, NamedNode):
            return None
        if node in self.content.anchors:
            return address(REFERENCE, self.content.anchors[node])
        return address(*self._pages[node].split("#")) if node in self._pages else None

    def resolve(self, name: str) -> str | None:
        """The address for a prefixed name or an IRI."""
        try:
            return self.address_of(NamedNode(self.content.project.prefixes.expand(name)))
        except ValueError:
            return None

    def phrase(self, literal: Literal, *, marked: bool = True) -> Markup:
        """A few words. Those in another language say so to software and, if `marked`, to the eye."""
        words = escape(text.plain(literal))
        if not self.is_fallback(literal):
            return Markup(f"<bdi>{words}</bdi>")
        return Markup(f'<bdi lang="{escape(literal.language)}">{words}</bdi>{self._mark(literal) if marked else ""}')

    def name(self, node: Term) -> Markup:
        return self.phrase(self.label(node))

    def _link(self, node: Term) -> Markup:
        label = self.label(node)
        if target := self.address_of(node):
            other = f' lang="{escape(label.language)}"' if self.is_fallback(label) else ""
            return Markup(f'<a href="{target}"{other}>{escape(label.value)}</a>')
        if isinstance(node, NamedNode):
            if is_reserved(node) and label.value != self.short(node):
                return Markup('<span title="{}">{}</span>').format(self.short(node), label.value)
            return Markup(f'<span class="outside" dir="auto">{text.outside_link(node.value, label.value)}</span>')
        return self.phrase(label, marked=False)

    def links(self, nodes: Iterable[Term]) -> Markup:
        return Markup(", ").join(map(self.link, self.order(nodes)))

    def prose(self, literals: Iterable[Literal]) -> Markup:
        """Paragraphs, with a mark on those that stand in for a missing translation."""
        blocks = []
        for literal in literals:
            body = text.paragraphs(literal, self.resolve)
            if self.is_fallback(literal):
                head, closing, tail = str(body).rpartition("</p>")
                marked = f"{head}{self._mark(literal)}{closing}{tail}"
                blocks.append(f'<div class="text" dir="auto" lang="{escape(literal.language)}">{marked}</div>')
            else:
                blocks.append(f'<div class="text" dir="auto">{body}</div>')
        return Markup("".join(blocks))

    def _mark(self, literal: Literal) -> Markup:
        hint = self.say.plain("site.fallback", language=language(literal.language or "").name)
        return Markup(' <abbr class="language" title="{}">{}</abbr>').format(hint, literal.language)

    def values(self, values: Sequence[Term], graph: Graph, depth: int = 0) -> list[Markup]:
        """The values of one property of one thing: its text in this language, and everything that is not text."""
        texts = [self.prose([each]) for each in self.choose(values)]
        others = [each for each in values if not is_text(each)]
        return [*texts, *(self.value(each, graph, depth) for each in self.order(others))]

    def value(self, value: Term, graph: Graph, depth: int = 0) -> Markup:
        if isinstance(value, Literal):
            if value.language or text.is_html(value):
                return self.phrase(value)
            if value.datatype == XSD.dateTime and (moment := _MOMENT.fullmatch(value.value)):
                day, time, zone = moment.groups("")
                spelt = f"{day} {time.removesuffix(':00')} {zone.replace('Z', 'UTC')}".rstrip()
                return Markup(f'<time dir="ltr" datetime="{value.value}">{spelt}</time>')
            return Markup(f"<bdi>{text.inline(value.value, self.resolve)}</bdi>")
        if isinstance(value, NamedNode) or depth >= _DEEPEST_BLANK_NODE:
            return self.link(value)
        if members := graph.items(value):
            return Markup(", ").join(self.value(member, graph, depth + 1) for member in members)
        rows = [
            Markup("<div><dt>{}</dt><dd>{}</dd></div>").format(
                self.heading(predicate),
                Markup(" ").join(self.values(graph.objects(value, predicate), graph, depth + 1)),
            )
            for predicate in dict.fromkeys(triple[1] for triple in graph.about(value))
        ]
        return Markup('<dl class="nested">{}</dl>').format(Markup().join(rows)) if rows else self.link(value)

    def heading(self, predicate: NamedNode) -> Markup:
        """A property at the head of a row. Well-known ones are named by the interface."""
        key = f"property.{predicate.value.rpartition('#')[2].rpartition('/')[2]}"
        if key in self.say and predicate.value.startswith(_WELL_KNOWN):
            return self.say(key)
        return self.link(predicate)


def is_text(value: Term) -> TypeGuard[Literal]:
    return isinstance(value, Literal) and value.datatype in _TEXT_TYPES
