"""A folder with no configuration is merged whole, unless it holds several versions of one ontology."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path, PurePosixPath

from ontoproof.rdf.terms import Triple
from ontoproof.syntax.source import Source
from ontoproof.workspace.config import Todo
from ontoproof.workspace.layout import Layout
from ontoproof.workspace.survey.candidate import Candidate, share_repeated

_ROLES = ("ontology", "data", "shapes", "questions", "imports", "alignments", "examples", "counterexamples")


def narrowed(layout: Layout, sources: Sequence[Source]) -> Layout | None:
    """The layout that `init` would give each such folder. None if all are ordinary."""
    by_path = {source.path: source for source in sources}
    result = layout
    for folder in layout.folders:
        within = [path for path in by_path if path.is_relative_to(folder)]
        if _has_versions([Candidate(PurePosixPath(path.as_posix()), path, by_path.__getitem__) for path in within]):
            result = _surveyed(result, folder, by_path)
    return replace(result, folders=()) if result.left_out else None


def _has_versions(files: Sequence[Candidate]) -> bool:
    """Compares only the files that share a name or an IRI, so an ordinary folder costs next to nothing."""
    namesakes: dict[str, list[Candidate]] = {}
    for file in files:
        for name in {file.title, *file.ontologies}:
            namesakes.setdefault(name, []).append(file)
    groups = ([file for file in group if file.is_model] for group in namesakes.values() if group[1:])
    if any(map(_holds_a_copy, groups)):
        return True
    edit_files = [file for file in files if file.is_edit_file]
    return bool(edit_files) and any(share_repeated([file], edit_files) > 0.5 for file in files if not file.is_edit_file)


def _holds_a_copy(group: Sequence[Candidate]) -> bool:
    """A hundred modules may share a header, so each is first compared with all the earlier ones at once."""
    said: set[Triple] = set()
    for place, file in enumerate(group):
        may_repeat = not file.structure or not said.isdisjoint(file.structure)
        if may_repeat and any(map(file.is_version_of, group[:place])):
            return True
        said |= file.structure
    return False


def _surveyed(layout: Layout, folder: Path, sources: dict[Path, Source]) -> Layout:
    from ontoproof.workspace.survey.choices import LEFT_OUT
    from ontoproof.workspace.survey.surveying import candidates_in, survey_folder

    candidates = [
        file
        for file in candidates_in(folder, sources.__getitem__)
        if file.path in sources or file.path in layout.questions
    ]
    named = [str(file.name) for file in candidates if file.path in layout.named]
    survey = survey_folder(folder, candidates, named)
    if not survey.files_in("ontology", "data"):
        return layout
    roles = {
        role: (
            *(path for path in getattr(layout, role) if not path.is_relative_to(folder)),
            *(file.path for file in survey.files_in(role)),
        )
        for role in _ROLES
    }
    left_out = [(file.path, survey.choices[file].reason) for file in survey.files_in(LEFT_OUT)]
    todo = [Todo(str(folder / doubt.path), doubt.question) for doubt in survey.doubts]
    return replace(layout, **roles, left_out=(*layout.left_out, *left_out), todo=(*layout.todo, *todo))  # type: ignore[arg-type]
