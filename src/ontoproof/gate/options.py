"""What a caller may choose for one run of the gate."""

from collections.abc import Collection
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, get_args

from ontoproof.base.errors import OntoproofError, did_you_mean
from ontoproof.base.findings import STAGES, Severity
from ontoproof.workspace.config import ReasonerChoice, ShaclEngine

if TYPE_CHECKING:
    from ontoproof.checks.reasoning.hermit.client import Java
    from ontoproof.checks.run import Run
    from ontoproof.workspace.project import Project


def checked_timeout(seconds: float | None) -> float | None:
    if seconds is not None and not 0 < seconds < 1e9:
        raise OntoproofError(f"the time limit is {seconds}; it must be a number of seconds above 0")
    return seconds


@dataclass(frozen=True)
class Options:
    """None leaves the choice to the project's configuration."""

    only: Collection[str] | None = None
    fail_on: Severity | None = None
    timeout: float | None = None
    baseline: Path | None = None
    # Treat every finding that may be accepted as if the baseline listed it.
    accept_findings: bool = False
    shacl_engine: ShaclEngine = "auto"
    endpoint: str | None = None
    use_cache: bool = True
    reasoner: ReasonerChoice | None = None
    # Off for work that needs only the ontology and its data.
    with_examples: bool = True

    def __post_init__(self) -> None:
        stages = f"The stages are {', '.join(STAGES)}."
        for name in self.only or ():
            if name not in STAGES:
                raise OntoproofError(f"unknown stage '{name}'. {did_you_mean(name, STAGES)} {stages}")
        if self.only is not None and not self.only:
            raise OntoproofError(f"no stage was named. {stages}")
        if self.fail_on not in (None, "error", "warning"):
            raise OntoproofError(f"cannot fail on {self.fail_on!r}; choose 'error' or 'warning'")
        checked_timeout(self.timeout)
        if self.shacl_engine not in get_args(ShaclEngine):
            raise OntoproofError(
                f"there is no SHACL engine {self.shacl_engine!r}; choose 'auto', 'native' or 'pyshacl'"
            )
        if self.reasoner not in (None, *get_args(ReasonerChoice)):
            raise OntoproofError(f"there is no reasoner {self.reasoner!r}; choose 'auto', 'hermit' or 'konclude'")
        if self.endpoint is not None:
            from ontoproof.checks.remote.address import read_address

            read_address(self.endpoint)

    def start(self, project: "Project", java: "Java | None" = None) -> "Run":
        from ontoproof.checks.run import Run

        return Run(
            project,
            self.timeout or project.config.check.timeout,
            self.shacl_engine,
            self.endpoint,
            self.use_cache,
            java,
            self.reasoner,
        )
