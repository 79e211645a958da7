"""ontoproof.toml: every setting, with its default. A key is its field's name with hyphens."""

from dataclasses import dataclass, field
from typing import Literal

from ontoproof.findings import Severity

CONFIG_NAME = "ontoproof.toml"
FORMAT_VERSION = 1


@dataclass(frozen=True)
class Files:
    """Files, folders or glob patterns, relative to the project. None stands for the conventional folder."""

    ontology: tuple[str, ...] | None = None
    data: tuple[str, ...] | None = None
    shapes: tuple[str, ...] | None = None
    questions: tuple[str, ...] | None = None
    imports: tuple[str, ...] | None = None
    alignments: tuple[str, ...] | None = None
    rules: tuple[str, ...] | None = None
    exclude: tuple[str, ...] = ()


@dataclass(frozen=True)
class Ontology:
    iri: str | None = None
    namespaces: tuple[str, ...] = ()
    languages: tuple[str, ...] = ()


@dataclass(frozen=True)
class Check:
    fail_on: Literal["error", "warning"] = "error"
    timeout: float = 300
    baseline: str = "ontoproof-baseline.json"


@dataclass(frozen=True)
class Reason:
    max_causes: int = 20
    explain_timeout: float = 60


@dataclass(frozen=True)
class Shapes:
    inference: bool = False


@dataclass(frozen=True)
class Build:
    output: str = "build"


@dataclass(frozen=True)
class Waiver:
    rule: str
    term: str
    reason: str


@dataclass(frozen=True)
class Config:
    version: int = FORMAT_VERSION
    files: Files = Files()
    ontology: Ontology = Ontology()
    check: Check = Check()
    reason: Reason = Reason()
    shapes: Shapes = Shapes()
    build: Build = Build()
    rules: dict[str, Severity | Literal["off"]] = field(default_factory=dict)
    waivers: tuple[Waiver, ...] = ()
