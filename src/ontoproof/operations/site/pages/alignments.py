"""The mappings to other vocabularies: coverage, a table for each vocabulary, and a row in each term's entry."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from markupsafe import Markup

from ontoproof.checks.alignment.mappings import Alignment, read_alignments
from ontoproof.operations.site.anchors import address, file_names
from ontoproof.operations.site.edition import Edition
from ontoproof.operations.site.page import Findable, Page
from ontoproof.operations.site.rows import ROW, Row
from ontoproof.operations.site.text import outside_link, plain
from ontoproof.rdf.terms import Literal, NamedNode, split_iri
from ontoproof.rdf.vocab import DCTERMS

INDEX = "alignments.html"


@dataclass(frozen=True)
class Match:
    """What one vocabulary has for one of our terms. With no `relations`, it has nothing."""

    relations: list[Markup]
    reasons: list[Markup]


@dataclass(frozen=True)
class Target:
    alignment: Alignment
    page: str
    matches: Mapping[NamedNode, Match]


class Alignments:
    def __init__(self, edition: Edition) -> None:
        self._edition = edition
        found = read_alignments(edition.content.project, [edition.language.tag])
        names = file_names({each.name: each.name for each in found})
        # The fullest come first, here and in each term's entry.
        found.sort(key=lambda each: len(each.coverage.unmentioned))
        self._targets = [Target(each, f"alignment-{names[each.name]}.html", self._matches(each)) for each in found]

    def _matches(self, alignment: Alignment) -> dict[NamedNode, Match]:
        edition = self._edition
        # A reason comes as a string, and only its literal knows its language.
        literals = {plain(value): value for _, _, value in alignment.source.graph if isinstance(value, Literal)}
        relations: dict[NamedNode, list[Markup]] = defaultdict(list)
        reasons: dict[NamedNode, dict[str, None]] = defaultdict(dict)
        for each in alignment.mappings:
            name = split_iri(each.predicate.value)[1]
            key = f"mapping.{name}-reversed"
            relation = edition.say(key if each.is_reversed and key in edition.say else f"mapping.{name}")
            theirs = outside_link(each.theirs.value, alignment.prefixes.shorten(each.theirs.value).strip("<>"))
            relations[each.ours].append(Markup('{} <bdi class="outside">{}</bdi>').format(relation, theirs))
            reasons[each.ours][each.reason] = None
        for left in alignment.unmapped:
            reasons[left.ours][left.reason] = None
        return {
            term: Match(
                relations[term], [edition.phrase(literals.get(text, Literal(text))) for text in reasons[term] if text]
            )
            for term in edition.order(reasons)
        }

    def rows(self, term: NamedNode) -> Iterator[Row]:
        for target in self._targets:
            if match := target.matches.get(term):
                where = address(target.page, self._edition.content.anchors[term])
                words = Markup(", ").join(match.relations) or self._edition.say("alignments.no-match")
                line = Markup('<p><a class="lead-in" href="{}"><bdi>{}</bdi></a>: {}</p>')
                yield ROW.mappings, line.format(where, target.alignment.title, words)

    def pages(self, downloads: Mapping[str, bytes]) -> Iterator[Page]:
        edition, say = self._edition, self._edition.say
        if self._targets:
            yield Page(INDEX, say("page.alignments"), "alignments.html", {"targets": self._targets})
        for target in self._targets:
            alignment = target.alignment
            sssom = f"downloads/{alignment.name}.sssom.tsv"
            context = {
                "target": target,
                "targets": self._targets,
                "description": edition.prose(edition.choose(alignment.stated(DCTERMS.description))),
                "provenance": edition.prose(edition.choose(alignment.stated(DCTERMS.provenance))),
                "sssom": sssom if sssom in downloads else None,
            }
            found = Findable(alignment.title, address(target.page), say.plain("kind.alignment"))
            title = Markup("<bdi>{}</bdi>").format(alignment.title)
            yield Page(target.page, title, "alignment.html", context, INDEX, findable=[found])
