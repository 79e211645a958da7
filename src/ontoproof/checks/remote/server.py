"""A run's server, and the project as it is with a copy of the server's triples in place of its data files."""

from collections.abc import Collection
from contextlib import ExitStack
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from uuid import uuid4

from ontoproof.base.findings import Finding, Location, Related, counted
from ontoproof.checks.remote.copying import Copy, copy_of
from ontoproof.checks.remote.endpoint import Endpoint
from ontoproof.checks.remote.errors import NotChecked
from ontoproof.checks.remote.lost_spellings import LostSpellings
from ontoproof.checks.run import Run
from ontoproof.checks.shapes.discovery import is_meant_as_shapes
from ontoproof.rdf.terms import NamedNode
from ontoproof.syntax.source import Document, Role, Source
from ontoproof.workspace.large_files import numbered_together
from ontoproof.workspace.project import Project

SERVER = "the server"


def without_data(project: Project) -> Project:
    return replace(project, sources=[source for source in project.sources if source.role != Role.DATA])


@dataclass(frozen=True)
class Copied:
    # For the checks that files get.
    run: Run
    copy: Copy
    lost: LostSpellings


class Server:
    """Its stages share it, through `Run.shared`."""

    def __init__(self, run: Run, closing: ExitStack) -> None:
        assert run.endpoint is not None
        self._run, settings = run, run.project.config.endpoint
        self._endpoint = closing.enter_context(Endpoint(run.endpoint, run.timeout, settings.parallel_requests))
        self._most = settings.max_triples
        self._copies: dict[frozenset[NamedNode] | None, Copied | NotChecked] = {}

    @property
    def endpoint(self) -> Endpoint:
        """Raises NotChecked."""
        if self._obstacle:
            raise self._obstacle
        return self._endpoint

    @cached_property
    def _obstacle(self) -> NotChecked | None:
        try:
            self._endpoint.find_data()
        except NotChecked as error:
            return error
        return None

    def copied(self, properties: Collection[NamedNode] | None = None) -> Copied:
        """With the server's triples that have these properties, or all. Raises NotChecked."""
        if (key := None if properties is None else frozenset(properties)) not in self._copies:
            # One copy at a time, or the bound would be none on memory.
            self._copies = {each: error for each, error in self._copies.items() if isinstance(error, NotChecked)}
            try:
                self._copies[key] = self._with(copy_of(self.endpoint, self._most, key))
            except NotChecked as error:
                self._copies[key] = error.with_traceback(None)
        if isinstance(copied := self._copies[key], NotChecked):
            raise copied
        return copied

    def _with(self, copy: Copy) -> Copied:
        own = self._run.project
        # No earlier result is known to be for the same triples.
        source = Source(Path(SERVER), "nt", Role.DATA, Document(copy.triples), digest=uuid4().hex)
        # The shapes in a data file still apply, and have their places there.
        kept = [each for each in own.sources if each.role != Role.DATA or is_meant_as_shapes(each.graph)]
        *kept, source = numbered_together([*kept, source])
        source.name = SERVER
        project = replace(own, sources=[*kept, source])
        project.checked_sources = [*without_data(project).checked_sources, source]
        project.prefixes = own.prefixes
        run = replace(self._run, project=project, endpoint=None, use_cache=False)
        run.hermit = self._run.hermit
        return Copied(run, copy, LostSpellings(self._endpoint.spellings, copy.typed, own.names, project.whole_graph))

    def line(self, detail: str) -> str:
        """A stage's line."""
        files = self._run.project.sources_in(Role.DATA)
        unused = f"; {counted(len(files), 'local data file')} not used" if files else ""
        return f"at {self._endpoint.name}: {detail}{unused}"


def placed(finding: Finding, *, always: bool = False) -> Finding:
    """The server's triples have no lines, so a finding about them is moved to the first statement of ours in it."""
    place = finding.location
    if always or place.file == SERVER:
        place = next((each.location for each in finding.related if each.file not in (None, SERVER)), Location())
    related = tuple(
        Related.at(place, f"on the server: {each.message}") if each.file == SERVER else each for each in finding.related
    )
    return replace(
        finding, file=place.file, line=place.line, column=place.column, end_column=place.end_column, related=related
    )
