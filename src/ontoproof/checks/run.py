"""What a stage is given, and what it returns."""

from collections.abc import Callable, Sequence
from contextlib import ExitStack
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, TypeVar, cast

from ontoproof.base.findings import Finding
from ontoproof.checks.memo import Memo
from ontoproof.checks.reasoning.hermit.client import HermiT, Java
from ontoproof.checks.reasoning.konclude.engine import Konclude, find_konclude
from ontoproof.workspace.config import ReasonerChoice, ShaclEngine
from ontoproof.workspace.project import Project

if TYPE_CHECKING:
    from ontoproof.checks.reasoning.reasoner import Reasoner
    from ontoproof.checks.reasoning.relevant_statements import RelevantStatements

Shared = TypeVar("Shared")


@dataclass(eq=False)
class Run:
    """One run over a loaded project. Use it in a `with` block, which ends the reasoner's process."""

    project: Project
    # Seconds allowed for the reasoner's verdict, for the shapes, and for each query.
    timeout: float
    shacl_engine: ShaclEngine = "auto"
    # The address of a SPARQL server that holds the data.
    endpoint: str | None = None
    use_cache: bool = False
    # A reasoner's process that outlives the run. Without one, the run starts and ends its own.
    java: Java | None = None
    # None leaves the choice to the project's configuration.
    chosen_reasoner: ReasonerChoice | None = None
    # Cleared when something that is in no file, such as the time or a server, has had a say.
    is_repeatable: bool = True
    _shared: dict[object, object] = field(default_factory=dict, init=False)
    _closing: ExitStack = field(default_factory=ExitStack, init=False)

    def __enter__(self) -> "Run":
        return self

    def __exit__(self, *_exception: object) -> None:
        self._shared.clear()
        with self._closing:
            self.hermit.close()

    def shared(self, make: Callable[["Run", ExitStack], Shared]) -> Shared:
        """What several stages use. It is made once, and may leave on the stack what must be closed with the run."""
        if make not in self._shared:
            self._shared[make] = make(self, self._closing)
        return cast("Shared", self._shared[make])

    @cached_property
    def hermit(self) -> HermiT:
        return HermiT(cache_scope=(self.timeout, self.engines) if self.use_cache else None, java=self.java)

    @cached_property
    def engines(self) -> tuple[ReasonerChoice, str | None]:
        """The choice of reasoner, and the Konclude program if that allows one."""
        choice = self.chosen_reasoner or self.project.config.reason.reasoner
        return choice, find_konclude(choice)

    def konclude(self) -> Konclude | None:
        choice, program = self.engines
        memory = self.project.config.reason.konclude_memory
        return Konclude(program, self.hermit, memory, goes_first=choice == "konclude") if program else None

    def memo(self, stage: str) -> Memo:
        """For a run that uses the cache."""
        layout = self.project.layout
        return Memo(
            stage, layout.root or layout.files, repr(layout.config), self.timeout, self.shacl_engine, self.engines
        )

    @cached_property
    def relevant_statements(self) -> "RelevantStatements":
        from ontoproof.checks.reasoning.relevant_statements import RelevantStatements

        return RelevantStatements(self.project.graph)

    @cached_property
    def reasoner(self) -> "Reasoner":
        """The project's ontology, imports and data, ready for HermiT. Its verdicts are kept for later stages."""
        from ontoproof.checks.reasoning.reasoner import Reasoner

        name = str(self.project.sources[0].path) if self.project.sources else None
        return Reasoner(self.project.graph, self.project.names, self.hermit, name=name, konclude=self.konclude())


@dataclass(frozen=True)
class Outcome:
    findings: Sequence[Finding] = ()
    # What was checked or, for a skipped stage, why nothing was.
    detail: str = ""
    skipped: bool = False

    @classmethod
    def skip(cls, reason: str) -> "Outcome":
        return cls(detail=reason, skipped=True)
