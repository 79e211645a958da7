"""ontoproof.toml: every setting, with its default. A key is its field's name with hyphens."""

from dataclasses import dataclass, field
from typing import Literal

from ontoproof.base.findings import Severity

CONFIG_NAME = "ontoproof.toml"
FORMAT_VERSION = 1

ReasonerChoice = Literal["auto", "hermit", "konclude"]
ShaclEngine = Literal["auto", "pyshacl", "native"]


@dataclass(frozen=True)
class Files:
    """Files, folders or glob patterns, relative to the project. None stands for the conventional folder."""

    ontology: tuple[str, ...] | None = None
    data: tuple[str, ...] | None = None
    shapes: tuple[str, ...] | None = None
    questions: tuple[str, ...] | None = None
    imports: tuple[str, ...] | None = None
    alignments: tuple[str, ...] | None = None
    exports: tuple[str, ...] | None = None
    rules: tuple[str, ...] | None = None
    withholding: tuple[str, ...] | None = None
    exclude: tuple[str, ...] = ()
    # Each is checked by itself. They have no conventional folder.
    examples: tuple[str, ...] = ()
    counterexamples: tuple[str, ...] = ()
    # Whether folders and patterns pass over what git ignores.
    gitignore: bool = False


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
    reasoner: ReasonerChoice = "auto"
    # In gigabytes.
    konclude_memory: float = 4


@dataclass(frozen=True)
class Shapes:
    inference: bool = False
    rules: bool = True


@dataclass(frozen=True)
class Endpoint:
    # The most triples that are copied from a server, to be checked here.
    max_triples: int = 2_000_000
    parallel_requests: int = 4


@dataclass(frozen=True)
class Align:
    # The alignments, by file name without extension, that must account for every class and property.
    complete: tuple[str, ...] = ()


@dataclass(frozen=True)
class Build:
    output: str = "build"


@dataclass(frozen=True)
class Release:
    folder: str = "releases"
    # A pattern with {version}. Without one, the version follows the ontology's IRI after a slash.
    version_iri: str | None = None
    # Where `folder` is served.
    url: str | None = None


@dataclass(frozen=True)
class RecordSection:
    """A table on a record's page, of the things that `path` leads to."""

    title: str
    path: str
    classes: tuple[str, ...] = ()
    columns: tuple[str, ...] = ()
    order_by: str | None = None


@dataclass(frozen=True)
class Catalogue:
    classes: tuple[str, ...] = ()
    columns: tuple[str, ...] = ()
    sections: tuple[RecordSection, ...] = ()
    max_records: int = 5000


@dataclass(frozen=True)
class Docs:
    folder: str = "docs_gen"
    languages: tuple[str, ...] = ()
    # Properties that name a record, tried before rdfs:label.
    labels: tuple[str, ...] = ()
    # An address with {path} and {line}. Without one, the site carries its own copy of the source files.
    source_url: str | None = None
    publish_data: bool = True
    # Whether the text of literals is read as Markdown.
    markdown: bool = False
    catalogue: Catalogue = Catalogue()


@dataclass(frozen=True)
class Waiver:
    rule: str
    term: str
    reason: str


@dataclass(frozen=True)
class Todo:
    """A choice of files that nobody has confirmed yet."""

    # The file or folder that people may edit, and that is not checked.
    path: str
    question: str


@dataclass(frozen=True)
class Config:
    version: int = FORMAT_VERSION
    files: Files = Files()
    ontology: Ontology = Ontology()
    check: Check = Check()
    reason: Reason = Reason()
    shapes: Shapes = Shapes()
    align: Align = Align()
    build: Build = Build()
    release: Release = Release()
    docs: Docs = Docs()
    # By target, the values that its rules read.
    export: dict[str, dict[str, str]] = field(default_factory=dict)
    rules: dict[str, Severity | Literal["off"]] = field(default_factory=dict)
    waivers: tuple[Waiver, ...] = ()
    todo: tuple[Todo, ...] = ()
    endpoint: Endpoint = Endpoint()
