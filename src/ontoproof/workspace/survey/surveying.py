"""The survey of a folder: each step gives a role to the files that it has evidence about, and leaves the rest open."""

import re
from collections.abc import Callable, Collection, Sequence
from pathlib import Path, PurePosixPath

from ontoproof.base import files
from ontoproof.syntax.reading import read_source
from ontoproof.syntax.source import Role, Source
from ontoproof.workspace import git
from ontoproof.workspace.layout import CONVENTIONAL_FOLDERS, files_under, is_input, is_query
from ontoproof.workspace.survey import conventions, copies, examples, odk, releases, vendored
from ontoproof.workspace.survey.candidate import Candidate
from ontoproof.workspace.survey.choices import IGNORED, Choice, Survey, inside, some_of

_QUESTION_HEADER = re.compile(rb"(?im)^\W*#+\s*(?:question|expect)\s*:")


def _read(path: Path) -> Source:
    return read_source(path, Role.ONTOLOGY, 0)


def candidates_in(folder: Path, read: Callable[[Path], Source] = _read) -> list[Candidate]:
    found = list(files_under(folder, is_input)) if files.is_dir(folder) else []
    # A link and its target are one file, which goes by its real name.
    real = {path.resolve(): path for path in sorted(found, key=lambda path: not path.is_symlink())}
    distinct = set(real.values())
    return [
        Candidate(PurePosixPath(path.relative_to(folder).as_posix()), path, read) for path in found if path in distinct
    ]


def survey_folder(folder: Path, candidates: Sequence[Candidate], edited: Collection[str] = ()) -> Survey:
    """`edited` names the files that are known to be edited, whatever the evidence."""
    survey = Survey(folder, candidates, edited)
    is_ignored = git.ignoring(folder)
    for file in candidates:
        file.home = PurePosixPath()
    survey.leave_out((file for file in candidates if is_ignored(file.path)), IGNORED)
    _sort_queries(survey)
    odk.set_products_aside(survey)
    releases.choose_among_numbered_folders(survey)
    _follow_the_usual_folders(survey)
    vendored.set_import_folders_aside(survey)
    _set_contexts_aside(survey)
    examples.set_examples_apart(survey)
    releases.set_retired_folders_aside(survey)
    vendored.set_foreign_files_aside(survey)
    copies.set_copies_aside(survey)
    _set_strays_aside(survey)
    for file in survey.open:
        survey.choose([file], Choice(_role(file)))
    if not survey.files_in("ontology", "data"):
        # A project needs an ontology, and a profile has only its shapes. They are still known by what they hold.
        survey.choose(survey.files_in("shapes"), Choice("ontology"))
    return survey


def _is_in_folder_of(role: str, file: Candidate) -> bool:
    return file.name.is_relative_to(CONVENTIONAL_FOLDERS[role])


def _sort_queries(survey: Survey) -> None:
    for file in survey.open:
        if not is_query(file.path):
            continue
        if (
            _is_in_folder_of("questions", file)
            or files.is_file(file.path.with_suffix(".csv"))
            or _QUESTION_HEADER.search(files.read_bytes(file.path))
        ):
            survey.choose([file], Choice("questions"))
        else:
            reason = "a query with no `# question:` or `# expect:` comment"
            survey.leave_out([file], reason, inside(file.name.parent, f"*{file.name.suffix}"))


def _follow_the_usual_folders(survey: Survey) -> None:
    survey.choose([file for file in survey.open if _is_in_folder_of("alignments", file)], Choice("alignments"))


def _set_contexts_aside(survey: Survey) -> None:
    for file in survey.open:
        if file.name.suffix.lower() in (".jsonld", ".json") and not file.is_broken and not file.source.triples:
            survey.leave_out([file], "a JSON-LD context, with no statement")


def _set_strays_aside(survey: Survey) -> None:
    """A file that cannot be parsed stays, so that the gate says why, unless it lies away from everything else."""
    homes = {file.name.parent for file in survey.open if not file.is_broken and file.is_model}
    strays = [
        file
        for file in survey.open
        if file.is_broken
        and file.folder_called(conventions.PUBLISHED | conventions.TEMPLATES)
        and file.name.parent not in homes
        and not survey.is_edited(file)
    ]
    if homes and strays:
        survey.leave_out(strays, "it cannot be read, and lies apart from the ontology")
        question = f"Left out as unreadable: {some_of(file.name for file in strays)}. Do people edit that?"
        survey.doubt(strays[0].name, question, strays)


def _role(file: Candidate) -> str:
    if file.has_only_shapes and not file.is_broken:
        return "shapes"
    for role in ("ontology", "shapes", "data"):
        if _is_in_folder_of(role, file) and not (role == "data" and file.defines_terms):
            return role
    if file.has_shapes and not file.defines_terms:
        # Such a file may also hold the data that it validates, unless its name says what it is for.
        is_named_so = file.folder_called(conventions.SHAPES) or conventions.SHAPES.intersection(file.words)
        return "shapes" if is_named_so and not file.is_broken else "ontology"
    return "ontology" if file.defines_terms or file.ontologies or file.is_broken else "data"
