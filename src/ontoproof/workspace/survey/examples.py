"""Files that belong with the ontology but not with one another: examples, tests and mappings."""

from collections.abc import Iterator
from pathlib import PurePosixPath

from ontoproof.workspace.survey import conventions
from ontoproof.workspace.survey.candidate import Candidate, imported_by
from ontoproof.workspace.survey.choices import Choice, Survey, grouped, inside, literally, some_of

_APART = conventions.EXAMPLES | conventions.TESTS | conventions.MAPPINGS


def _place(file: Candidate) -> PurePosixPath | None:
    """The folder, or else the file, whose name sets it apart."""
    if folder := file.folder_called(_APART):
        return folder
    is_named_so = {"example", "examples", "test", "tests"}.intersection(file.words) and not file.defines_terms
    return file.name if is_named_so and file.name.parts[0] not in ("data", "shapes") and not file.has_shapes else None


def set_examples_apart(survey: Survey) -> None:
    apart = [file for file in survey.open if _place(file) and not survey.is_edited(file)]
    rest = [file for file in survey.open if not _place(file) or survey.is_edited(file)]
    if not any(file.is_model or file.is_broken for file in rest):
        return
    modules = imported_by(rest, apart)
    unreadable = []
    for place, files in grouped((_place(file), file) for file in apart if file not in modules).items():
        is_test = conventions.is_called(place.name, conventions.TESTS)
        harnesses = {file.name.parent for file in files if is_test and file.has_only_shapes}
        for file in files:
            if file.is_report:
                survey.leave_out([file], "a validation report", *_alike(file, file.words[-1:]))
            elif harness := next((each for each in reversed(file.name.parents) if each in harnesses), None):
                survey.leave_out([file], "a test that has shapes of its own", literally(harness))
            elif original := next((each for each in rest if _is_old_version(file, each)), None):
                survey.leave_out([file], f"another copy or version of {original.name}")
            elif file.is_broken:
                survey.leave_out([file], "an example that cannot be read, and that nothing imports")
                unreadable.append(file)
            else:
                survey.choose([file], _role(file, place))
        _ask_about_names(survey, place, files)
    if unreadable:
        names = some_of(file.name for file in unreadable)
        question = f"Left out as unreadable: {names}. Should that be checked?"
        survey.doubt(unreadable[0].name, question, unreadable)


def _ask_about_names(survey: Survey, place: PurePosixPath, files: list[Candidate]) -> None:
    """`soil-samples` and `negative-charge.ttl` may be named for their subject."""
    examples = [file for file in files if survey.choices[file].role == "examples"]
    modules = [file for file in examples if file.ontologies and file.defines_terms]
    if modules and conventions.words(place.name)[1:] and conventions.is_called(place.name, conventions.MAYBE_SUBJECTS):
        names = some_of(file.name for file in modules)
        survey.doubt(place, f"Taken for examples, though with a header and terms: {names}. Is that a module?", modules)
    unsure = [
        file
        for file in files
        if survey.choices[file].role == "counterexamples"
        and not file.folder_called(conventions.FAILING)
        and conventions.FAILING.intersection(file.words) <= conventions.MAYBE_SUBJECTS
    ]
    if unsure:
        names = some_of(file.name for file in unsure)
        survey.doubt(unsure[0].name, f"Taken for counterexamples by name alone: {names}. Should that pass instead?")


def _is_old_version(file: Candidate, module: Candidate) -> bool:
    """Kept for a mapping or a test to refer to. It would be checked against its own successor."""
    return file.defines_terms and file.title == module.title and bool(file.ontologies & module.ontologies)


def _role(file: Candidate, place: PurePosixPath) -> Choice:
    if folder := file.folder_called(conventions.FAILING):
        return Choice("counterexamples", "its folder's name says that it must fail", (literally(folder),))
    if failing := sorted(conventions.FAILING.intersection(file.words)):
        return Choice("counterexamples", "its name says that it must fail", tuple(_alike(file, failing)))
    folders = [folder for folder in reversed(file.name.parents) if folder.is_relative_to(place)]
    return Choice("examples", f"in {place.name}" if folders else "named so", tuple(map(literally, folders)))


def _alike(file: Candidate, words: list[str]) -> Iterator[str]:
    """Patterns for the files beside it that have the same word in their name."""
    for word in words[:1]:
        start = file.name.name.lower().find(word)
        yield inside(file.name.parent, f"*{literally(file.name.name[start : start + len(word)])}*")
