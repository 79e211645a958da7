"""What came of a project's imports."""

from dataclasses import dataclass, field
from functools import cached_property

from ontoproof.base.findings import Finding
from ontoproof.rdf.terms import NamedNode, Triple
from ontoproof.syntax.source import Source
from ontoproof.workspace.vocabularies.lock import Vocabulary

# An owl:imports statement, and the file that makes it.
Use = tuple[Source, Triple]


@dataclass(frozen=True)
class BuiltIn:
    """A signature that comes with Ontoproof, as one project has it."""

    title: str
    # Its object and data properties that the project has made annotation properties, and whose axioms are left out.
    demoted: tuple[NamedNode, ...] = ()


@dataclass
class Imports:
    # The files that were loaded only because something imports them.
    added: list[Source] = field(default_factory=list)
    # For each resolved owl:imports triple, the file that it stands for.
    targets: dict[Triple, Source] = field(default_factory=dict)
    findings: list[Finding] = field(default_factory=list)
    # For each IRI that led to no file, the statements that import it.
    unresolved: dict[str, list[Use]] = field(default_factory=dict)
    # Those of `added` that come with Ontoproof, and those that come from the lock file.
    built_in: dict[Source, BuiltIn] = field(default_factory=dict)
    pinned: dict[Source, Vocabulary] = field(default_factory=dict)

    @cached_property
    def copies(self) -> dict[Triple, Source]:
        """`targets` without the built-in signatures, which serve the checks and are never published."""
        return {triple: source for triple, source in self.targets.items() if source not in self.built_in}
