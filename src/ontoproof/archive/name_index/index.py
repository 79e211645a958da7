"""The index of names, as a site takes it."""

from collections.abc import Sequence

from ontoproof.archive.name_index.pages import NamePages
from ontoproof.archive.name_index.register import Register
from ontoproof.operations.site.edition import Edition
from ontoproof.operations.site.index import Index
from ontoproof.operations.site.page import Page
from ontoproof.owl.skos.vocabulary import Vocabulary
from ontoproof.rdf.terms import Triple


def name_index(vocabulary: Vocabulary) -> Index | None:
    register = Register(vocabulary)
    return _NameIndex(register) if register.entries else None


class _NameIndex(Index):
    def __init__(self, register: Register) -> None:
        self._register = register
        self.name, self.size = "names", len(register.names)
        self.concepts = {name.record for name in register.names}
        self.places = {node: "#".join(place) for node, place in register.places.items()}

    def statements(self) -> Sequence[Triple]:
        return self._register.statements()

    def content(self, edition: Edition, downloads: Sequence[tuple[str, str]]) -> tuple[list[Page], dict[str, bytes]]:
        pages = NamePages(edition, self._register, downloads)
        return list(pages.pages()), pages.files()
