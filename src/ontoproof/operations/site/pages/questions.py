"""Each competency question with its query and its answer."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from markupsafe import Markup

from ontoproof.operations.site.anchors import address
from ontoproof.operations.site.answers import Asked
from ontoproof.operations.site.edition import Edition
from ontoproof.operations.site.page import Findable, Page
from ontoproof.operations.site.rows import ROW, Row, folded
from ontoproof.rdf.terms import Literal, NamedNode, Term

PAGE = "questions.html"
_MOST_ROWS = 100
# A longer list of a term's questions is folded away.
_MOST_SHOWN = 3


@dataclass(frozen=True)
class Questions:
    edition: Edition
    asked: Sequence[Asked]

    def wording(self, entry: Asked) -> Literal:
        """The files are taken to be in the project's first language; a translation is a message."""
        edition = self.edition
        if translated := edition.say.question(entry.question.name):
            return Literal(translated)
        return Literal(
            entry.question.text, language=next(iter(edition.content.project.config.ontology.languages), None)
        )

    def rows(self, term: NamedNode) -> Iterator[Row]:
        links = [
            Markup('<p><a href="{}">{}</a></p>').format(
                address(PAGE, each.anchor), self.edition.phrase(self.wording(each), marked=False)
            )
            for each in self.asked
            if term in each.terms
        ]
        if len(links) > _MOST_SHOWN:
            links = [folded(self.edition.say("reference.show", number=len(links)), Markup().join(links))]
        yield from ((ROW.questions, link) for link in links)

    def cell(self, value: Term | None) -> Markup:
        if value is None:
            return Markup()
        return (
            self.edition.value(value, self.edition.content.graph)
            if isinstance(value, Literal)
            else self.edition.link(value)
        )

    def query(self, entry: Asked) -> str:
        """Without the comments that the page already shows."""
        return re.sub(r"(?m)^#\s*(?:question|expect|known-failure):.*\n", "", entry.question.query).strip()

    def pages(self) -> Iterator[Page]:
        say = self.edition.say
        findable = [
            Findable(self.wording(each).value, address(PAGE, each.anchor), say.plain("kind.question"))
            for each in self.asked
        ]
        if self.asked:
            context = {"questions": self, "most_rows": _MOST_ROWS}
            yield Page(PAGE, say("page.questions"), "questions.html", context, findable=findable)
