"""What the importer can be told about one ontology, beyond what the project's files say."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from ontoproof.base.errors import OntoproofError
from ontoproof.operations.importing.table.conventions import Conventions
from ontoproof.operations.importing.table.iris import Iris
from ontoproof.operations.importing.table.mapping import MappingFile
from ontoproof.operations.importing.table.rules import Problem
from ontoproof.rdf.terms import NamedNode, Term, Triple
from ontoproof.workspace.config_file import TomlFile

# From a cell's text and language, its column's conventions and the project's languages: a node, its statements, and
# perhaps a doubt. Raises Problem.
Describe = Callable[[str, str, Conventions, Sequence[str], Iris], tuple[NamedNode, list[Triple], Problem | None]]


@dataclass(frozen=True)
class Model:
    # The shipped mapping files, by name.
    mappings: Mapping[str, Path] = field(default_factory=dict)
    # A project with this class has the ontology that the shipped mappings are for.
    hallmark: NamedNode | None = None
    # The classes whose members a cell describes rather than names, such as dates.
    described: Mapping[Term, Describe] = field(default_factory=dict)

    def open_mapping(self, name: str) -> MappingFile:
        """A shipped template's mapping, or a file."""
        path = self.mappings.get(name, Path(name))
        if not path.is_file():
            raise OntoproofError(f"{name}: no such mapping file; the shipped ones are {', '.join(self.mappings)}")
        return MappingFile(path, TomlFile.open(path).text)
