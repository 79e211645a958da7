"""One parsed file, and the positions of its triples."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from functools import cached_property
from pathlib import Path
from typing import Literal as Choice

from ontoproof.base.errors import ReadError
from ontoproof.base.findings import Finding, Location
from ontoproof.base.paths import display_path
from ontoproof.rdf.graph import Graph
from ontoproof.rdf.groups import is_table
from ontoproof.rdf.terms import NamedNode, Triple
from ontoproof.rdf.vocab import OWL

Part = Choice["statement", "subject", "predicate", "object"]
# A line, a column and the column after the end.
Position = tuple[int, int | None, int | None]
# The position of the n-th triple of a file, or of one of its terms.
Positions = Callable[[int, Part], Position | None]
# The local file that stands for the IRI of a remote JSON-LD context, if there is one.
Locate = Callable[[str], Path | None]


class Role(StrEnum):
    ONTOLOGY = "ontology"
    DATA = "data"
    SHAPES = "shapes"
    # Loaded only because something imports it.
    IMPORT = "import"


def no_positions(_index: int, _part: Part) -> None:
    return None


def nowhere(_iri: str) -> None:
    return None


@dataclass
class Document:
    """What the reader of one syntax returns. `triples` are in document order, repeats included."""

    triples: Sequence[Triple]
    prefixes: Mapping[str, str] = field(default_factory=dict)
    positions: Positions = no_positions
    # What the syntax itself tells a parser to ignore.
    dropped: Sequence[ReadError] = ()
    # What the reader went past. If there is any, `triples` are only a part of the file.
    errors: Sequence[ReadError] = ()
    # A JSON-LD context and nothing else, which is not meant to hold statements.
    is_context: bool = False


@dataclass(eq=False)
class Source:
    path: Path
    # Empty if nothing could be read.
    syntax: str
    role: Role
    document: Document
    findings: Sequence[Finding] = ()
    # Of the bytes that were read.
    digest: str = ""
    # False where the file had an error, whether or not some of its statements were read. `findings` then says why.
    is_whole: bool = True
    # What `Locate` answered for each remote JSON-LD context.
    contexts: Mapping[str, Path | None] = field(default_factory=dict)
    # Some of its statements are withheld, so its text is not to be shown.
    is_screened: bool = False
    # The other files that were read for it: its JSON-LD contexts, local ones too.
    included: Sequence[Path] = ()

    @cached_property
    def name(self) -> str:
        return display_path(self.path)

    @property
    def triples(self) -> Sequence[Triple]:
        return self.document.triples

    @cached_property
    def graph(self) -> Graph:
        return Graph(self.triples)

    @cached_property
    def ontologies(self) -> list[NamedNode]:
        """The IRIs of the file's ontology headers."""
        return [node for node in self.graph.instances(OWL.Ontology) if isinstance(node, NamedNode)]

    def index_of(self, triple: Triple) -> int:
        return self.triples.index(triple) if is_table(self.triples) else self._first_index[triple]

    def repeats_of(self, triple: Triple) -> Sequence[int]:
        """The index of each further time that the file states it."""
        triples = self.triples
        return triples.rows_of(triple)[1:].tolist() if is_table(triples) else self._repeats.get(triple, ())

    def locate(self, triple: Triple, part: Part = "statement") -> Location:
        """The place of a triple that this file holds."""
        line, column, end_column = self.document.positions(self.index_of(triple), part) or (None, None, None)
        return Location(self.name, line, column, end_column, spell_statement(triple))

    @cached_property
    def _repeats(self) -> dict[Triple, list[int]]:
        repeats: dict[Triple, list[int]] = {}
        for index, triple in enumerate(self.triples if len(self.triples) > len(self.graph) else ()):
            if self.index_of(triple) != index:
                repeats.setdefault(triple, []).append(index)
        return repeats

    @cached_property
    def _first_index(self) -> dict[Triple, int]:
        return dict(zip(reversed(self.triples), reversed(range(len(self.triples))), strict=True))


def spell_statement(triple: Triple) -> str:
    """A triple as N-Triples spells it, without the names of blank nodes, which change with every edit."""
    return " ".join("[]" if spelt.startswith("_:") else spelt for spelt in map(str, triple))
