"""From an argument of `diff` to a version: a file, a folder, REVISION or REVISION:PATH."""

import os
import shutil
from contextlib import suppress
from dataclasses import replace
from pathlib import Path, PurePosixPath
from tempfile import TemporaryDirectory

from ontoproof.base.errors import FaultyInput, OntoproofError
from ontoproof.base.paths import display_path, file_iri
from ontoproof.operations.diff.git import Repository
from ontoproof.operations.diff.version import Version, version_of
from ontoproof.rdf.graph import Graph
from ontoproof.rdf.prefixes import Prefixes
from ontoproof.syntax.syntaxes import holds_rdf, possible_extensions
from ontoproof.workspace.config import CONFIG_NAME
from ontoproof.workspace.layout import files_under, find_layout
from ontoproof.workspace.output import MANIFEST_NAME
from ontoproof.workspace.project import load_layout
from ontoproof.workspace.vocabularies.lock import LOCK_NAME

ONTOLOGY_FILE, SHAPES_FILE = "ontology.ttl", "shapes.ttl"
_READABLE = (*possible_extensions(), ".rq", ".sparql", ".toml")
_OUTPUT_MARKS = (MANIFEST_NAME, "SHA256SUMS")
_NEUTRAL_FOLDER, _NEUTRAL_FILE = "file:///", "file:///ontology"


def load_sides(old: str, new: str) -> tuple[Version, Version]:
    """A bare revision stands for the other side's path at that revision or, beside a revision, for the project."""
    paths = [Path(each) for each in (old, new) if _is_path(each)]
    sides = [load_side(each, paths[0] if paths else None) for each in (old, new)]
    if not any(len(side.graph) for side in sides):
        raise OntoproofError(f"neither {old} nor {new} holds an ontology or shapes")
    return sides[0], sides[1]


def load_side(argument: str, default: Path | None = None) -> Version:
    """`default` is what a bare revision stands for. Raises FaultyInput."""
    if _is_path(argument):
        return _load(Path(argument))
    revision, _, inner = argument.partition(":")
    try:
        repository = Repository.around(Path.cwd())
    except OntoproofError as error:
        raise OntoproofError(f"{argument}: no such file or folder, and no revision ({error})") from None
    if ".." in revision:
        raise OntoproofError(f"{argument}: no such file or folder; give two revisions apart, as in `diff HEAD~1 HEAD`")
    if not revision or not (tree := repository.tree(revision)):
        raise OntoproofError(
            f"{argument}: no such file, folder or git revision. In a shallow clone, fetch the history first."
        )
    if inner:
        # As in git, the path starts at the top of the repository unless it starts with a dot.
        path = (Path.cwd() if Path(inner).parts[:1] == ("..",) or inner[:2] in (".", "./") else repository.root) / inner
    else:
        path = default or _working_project(repository)
    path = Path(os.path.normpath(path.absolute() if inner else path.resolve()))
    if not path.is_relative_to(repository.root):
        raise OntoproofError(
            f"{display_path(path)} is outside the repository; write {revision}:PATH for the other side"
        )
    relative = PurePosixPath(path.relative_to(repository.root).as_posix())

    def is_wanted(name: PurePosixPath) -> bool:
        return name.suffix.lower() in _READABLE or name.name in (MANIFEST_NAME, LOCK_NAME) or name == relative

    with TemporaryDirectory(prefix="ontoproof-") as temporary:
        snapshot = Path(temporary).resolve()
        repository.extract(tree, snapshot, is_wanted)
        # Catalogs are sought as far up as the top of the repository.
        (snapshot / ".git").touch()
        if inner and not (snapshot / relative).exists():
            raise OntoproofError(f"{argument}: {revision} has no {relative}")

        def named(text: str) -> str:
            return text.replace(f"{display_path(snapshot)}/", f"{revision}:").replace(display_path(snapshot), revision)

        try:
            return _load_past(snapshot / relative, path)
        except FaultyInput as error:
            raise FaultyInput(
                error.message, [replace(each, file=named(each.file or "")) for each in error.findings]
            ) from None
        except OntoproofError as error:
            raise OntoproofError(named(str(error))) from None


def _is_path(argument: str) -> bool:
    # Path.exists() raises on a name that is too long for a file, and takes an empty one for the working folder.
    return os.path.exists(argument)  # noqa: PTH110


def _working_project(repository: Repository) -> Path:
    here = Path.cwd().resolve()
    folders = [folder for folder in (here, *here.parents) if folder.is_relative_to(repository.root)]
    return next((folder for folder in folders if (folder / CONFIG_NAME).is_file()), here)


def _load_past(path: Path, today: Path) -> Version:
    """Before its first file an ontology is empty, and before its configuration it is laid out as it is today."""
    if path.name == CONFIG_NAME:
        path, today = path.parent, today.parent
    if not path.exists() or not any(files_under(path, holds_rdf)):
        return Version(Graph(), Prefixes())
    if (today / CONFIG_NAME).is_file() and path.is_dir() and not (path / CONFIG_NAME).exists():
        shutil.copyfile(today / CONFIG_NAME, path / CONFIG_NAME)
        with suppress(OntoproofError):
            return _load(path)
        (path / CONFIG_NAME).unlink()
    return _load(path)


def _load(path: Path) -> Version:
    # The other files of a build or a release repeat these, or add inferences to them.
    is_output = (path / ONTOLOGY_FILE).is_file() and any((path / name).is_file() for name in _OUTPUT_MARKS)
    parts = [path / name for name in (ONTOLOGY_FILE, SHAPES_FILE) if (path / name).exists()]
    layout = find_layout(parts if is_output else [path])
    project = load_layout(replace(layout, data=()))
    if faults := [each for source in project.sources if not source.is_whole for each in source.findings]:
        raise FaultyInput("nothing was compared", faults)
    folder = file_iri(layout.root or (path if path.is_dir() else path.parent)).removesuffix("/") + "/"

    def relocate(iri: str) -> str:
        document, mark, fragment = iri.partition("#")
        if document == file_iri(path) and path.is_file():
            return _NEUTRAL_FILE + mark + fragment
        return _NEUTRAL_FOLDER + iri.removeprefix(folder) if iri.startswith(folder) else iri

    return version_of(project, relocate)
