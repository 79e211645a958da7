"""Folders of releases, old versions and build output."""

from collections.abc import Sequence
from pathlib import PurePosixPath

from ontoproof.workspace.survey import conventions
from ontoproof.workspace.survey.candidate import Candidate, imported_by, share_repeated
from ontoproof.workspace.survey.choices import LEFT_OUT, Choice, Survey, grouped, inside, literally, some_of
from ontoproof.workspace.versions import Versioned, narrowed, versioned

# The numbered folders of one parent, each with its name and its files.
_Series = dict[PurePosixPath, tuple[Versioned, list[Candidate]]]
_ASIDE = conventions.EXAMPLES | conventions.TESTS | conventions.IMPORTS | conventions.MAYBE_IMPORTS


def _numbered_folder(file: Candidate) -> PurePosixPath | None:
    folders = (folder for folder in reversed(file.name.parents) if file.home in folder.parents)
    return next((folder for folder in folders if versioned(folder.name)), None)


def _main(files: Sequence[Candidate]) -> list[Candidate]:
    return [file for file in files if not file.folder_called(_ASIDE)]


def choose_among_numbered_folders(survey: Survey) -> None:
    found: dict[str, _Series] = {}
    for folder, files in grouped((_numbered_folder(file), file) for file in survey.open).items():
        if (name := versioned(folder.name)) and _main(files):
            found.setdefault(inside(folder.parent, name.pattern), {})[folder] = name, files
    unnumbered = _main([file for file in survey.open if not _numbered_folder(file)])
    outside = [file for file in unnumbered if file.folder_called(conventions.CURRENT) or not _is_retired(file)]
    for pattern, series in found.items():
        has_only_releases = _whole_folder(next(iter(series)).parent)
        _one_series(survey, pattern if has_only_releases else narrowed(pattern, series), series, outside)


def _is_retired(file: Candidate) -> bool:
    return file.folder_called(conventions.RETIRED) is not None


def _one_series(survey: Survey, pattern: str, series: _Series, outside: Sequence[Candidate]) -> None:
    def rank(folder: PurePosixPath) -> tuple[object, ...]:
        name, files = series[folder]
        return any(map(survey.is_edited, files)), name.number, not name.after

    newest, *older = sorted(series, key=rank, reverse=True)
    latest = _main(series[newest][1])
    # Documentation that is generated from the newest version does not replace it.
    rivals = [
        file
        for file in outside
        if not (published := file.folder_called(conventions.PUBLISHED))
        or published in newest.parents
        or file.folder_called(conventions.CURRENT)
    ]
    models = [file for file in latest if file.is_model or file.is_broken]
    pairs = [(file, rival) for file in models for rival in rivals if file.is_version_of(rival)]
    unmatched = [file for file in models if all(file is not copy for copy, _ in pairs)]
    is_repeated = share_repeated(unmatched, rivals) > 0.5
    is_replaced = is_repeated or sum(len(file.statements) for file in unmatched) < sum(
        len(rival.statements) + 1 for rival in {rival for _, rival in pairs}
    )
    if is_replaced and not any(map(survey.is_edited, latest)):
        for _, files in series.values():
            for file in files:
                namesakes = [rival for rival in rivals if rival.title == file.title]
                original = max(namesakes, key=lambda rival: rival.name.suffix == file.name.suffix, default=None)
                reason = f"another copy or version of {original.name}" if original else "part of a numbered release"
                survey.leave_out([file], reason, *_whole_folder(newest.parent), pattern, literally(file.name.parent))
        alone = some_of(file.name for file in unmatched if file.substance and not is_repeated)
        doubts = [*(survey.why_it_may_be_edited(*pair) for pair in pairs), alone and f"only it has {alone}"]
        if is_repeated and not _whole_folder(newest.parent) and len(unmatched) > len(rivals):
            doubts.append("it may hold the modules from which the other files are made")
        if why := next(filter(None, doubts), None):
            survey.doubt(newest, f"{newest} is left out as a release, but {why}. Do people edit it?", latest)
    elif older and _are_versions(newest, models, [_main(series[folder][1]) for folder in older]):
        earlier = Choice(LEFT_OUT, f"a version other than {newest}", (pattern,), spared=str(newest))
        survey.choose((file for folder in older for file in series[folder][1]), earlier)
        _ask_about_older(survey, newest, older, series)
        for file in series[newest][1]:
            file.home = newest
    elif not older and len(series[newest][0].number) > 1 and models and not any(file.is_model for file in rivals):
        survey.only_versions[pattern] = str(newest)
        for file in series[newest][1]:
            file.home = newest


def _whole_folder(parent: PurePosixPath) -> list[str]:
    return [literally(parent)] if conventions.is_called(parent.name, conventions.RETIRED) else []


def _are_versions(newest: PurePosixPath, models: Sequence[Candidate], older: Sequence[Sequence[Candidate]]) -> bool:
    """Numbers also name the parts of a standard, and years of data."""
    return conventions.is_called(newest.parent.name, conventions.RELEASES) or any(
        any(file.is_version_of(other) for file in models for other in files if not (file.is_broken or other.is_broken))
        or share_repeated(files, models) > 0.5
        for files in older
    )


def _ask_about_older(survey: Survey, newest: PurePosixPath, older: Sequence[PurePosixPath], series: _Series) -> None:
    def last_change(folder: PurePosixPath) -> float:
        return min((age for file in series[folder][1] for age in survey.commits(file)), default=float("inf"))

    if any(map(survey.is_edited, series[newest][1])):
        return
    rival = min(older, key=last_change)
    if last_change(rival) <= last_change(newest):
        question = f"{newest} has the highest number and is checked; the others are left out. Do people edit {rival}?"
        survey.doubt(rival, question, _main(series[rival][1]))
    # A suffix may name another product, which is maintained alongside.
    elif variants := [each for each in older if set(conventions.words(series[each][0].after)) - conventions.DRAFTS]:
        question = f"{newest} is checked, and {variants[0]} is left out as an earlier version. Do people edit it?"
        survey.doubt(variants[0], question, _main(series[variants[0]][1]))


def set_retired_folders_aside(survey: Survey) -> None:
    """Those with a name such as `old` or `build`, unless they are all that there is."""
    retired = {file for file in survey.open if _is_retired(file) and not file.folder_called(conventions.CURRENT)}
    live = [file for file in survey.open if file not in retired]
    if not any(file.defines_terms or file.has_shapes or file.is_broken for file in live):
        return
    unused = retired - imported_by(live, retired)
    folders = grouped((file.folder_called(conventions.RETIRED), file) for file in survey.open if file in unused)
    for folder, files in folders.items():
        unique = []
        for file in files:
            original = next((other for other in live if file.is_version_of(other)), None)
            if not original and file.imports and not file.statements:
                # It only gathers modules, and so repeats nothing.
                continue
            reason = f"another copy or version of {original.name}" if original else f"in a folder named {folder.name}"
            survey.leave_out([file], reason, literally(folder))
            is_copy = (
                not survey.why_it_may_be_edited(file, original) if original else share_repeated([file], live) > 0.5
            )
            if not is_copy and not survey.is_edited(file):
                unique.append(file)
        if unique:
            names = some_of(file.name.name for file in unique)
            question = (
                f"{folder} is left out for its name, but may hold more than copies: {names}. Do people edit that?"
            )
            survey.doubt(folder, question, unique)
