"""Files that repeat one another: versions, other syntaxes, extracts and bundles. Merged, a copy hides a change."""

from collections.abc import Callable, Sequence
from pathlib import PurePosixPath
from typing import Any, NamedTuple

from ontoproof.workspace.survey import conventions
from ontoproof.workspace.survey.candidate import Candidate, imported_by, share_repeated
from ontoproof.workspace.survey.choices import LEFT_OUT, Choice, Survey, grouped, inside, literally, some_of
from ontoproof.workspace.versions import narrowed

_RARELY_EDITED = (".nt", ".nq", ".jsonld", ".json")
# Of a file with a name of its own, how much must be said elsewhere for it to be a product of the others.
_MOSTLY = 0.6


class _Sign(NamedTuple):
    """Evidence that people edit a file: the higher its value, the likelier."""

    value: Callable[[Survey, Candidate], Any]
    # Said of the file that has less of it. Without this, the sign only breaks a tie.
    against: str = ""
    # Whether it leaves no doubt about a copy and its original.
    settles: Callable[[Candidate, Candidate], bool] = lambda _copy, _original: True


def _number_in_name(file: Candidate) -> tuple[int, ...]:
    return file.version_in_name.number if file.version_in_name else ()


def _are_namesakes(copy: Candidate, original: Candidate) -> bool:
    return copy.title == original.title


# The strongest first. These speak of a file's place or name, and so also tell a product from sources of another name.
_OF_PRODUCTS = (
    _Sign(Survey.is_edited, "you chose the other"),
    _Sign(lambda _, file: not file.says_it_is_generated, "it says that it is generated"),
    _Sign(lambda _, file: file.is_edit_file, "the other is the edit file"),
    _Sign(lambda _, file: not file.folder_called(conventions.RETIRED), "it lies among releases or output"),
    _Sign(lambda _, file: bool(file.folder_called(conventions.SOURCES)), "the other lies among the sources"),
    _Sign(lambda _, file: not file.folder_called(conventions.PUBLISHED), "it lies in the documentation"),
    _Sign(lambda _, file: not file.is_qualified_by(conventions.DERIVED), "it is named like a copy"),
    _Sign(
        lambda _, file: not file.is_qualified_by(conventions.MAYBE_DERIVED), "so its name suggests", lambda *_: False
    ),
    _Sign(lambda _, file: not file.version_in_name, "its name has a version", _are_namesakes),
    _Sign(lambda _, file: _number_in_name(file), "its name has a lower version", _are_namesakes),
)
_SIGNS = (
    *_OF_PRODUCTS,
    _Sign(lambda survey, file: len(survey.commits(file))),
    _Sign(Survey.is_catalogued, "a catalog names the other"),
    _Sign(lambda _, file: file.name.suffix.lower() not in _RARELY_EDITED, "its syntax is rarely written by hand"),
    _Sign(lambda survey, file: -min(survey.commits(file), default=float("inf"))),
    _Sign(lambda _, file: bool(file.folder_called(conventions.CURRENT))),
    _Sign(lambda _, file: file.version),
    _Sign(lambda _, file: file.name.parts[0] == "ontology"),
    _Sign(lambda _, file: len(file.structure)),
    _Sign(lambda _, file: file.name.suffix.lower() == ".ttl"),
    _Sign(lambda _, file: -len(file.name.parts)),
)


def _evidence(survey: Survey, copy: Candidate, original: Candidate, signs: Sequence[_Sign] = _SIGNS) -> _Sign | None:
    """The first sign that tells the two apart, if it speaks against `copy`."""
    differing = (sign for sign in signs if sign.against and sign.value(survey, copy) != sign.value(survey, original))
    sign = next(differing, None)
    return sign if sign and sign.value(survey, copy) < sign.value(survey, original) else None


def _verdict(survey: Survey, copy: Candidate, original: Candidate) -> tuple[str, bool]:
    """The reason to leave the copy out, and whether that is certain."""
    sign = _evidence(survey, copy, original)
    why = sign.against if sign else ""
    if survey.is_edited(original):
        return why, True
    if survey.why_it_may_be_edited(copy, original) or (copy.is_broken and not _set_apart(copy)):
        return why, False
    if sign and sign.settles(copy, original):
        return why, True
    return ("far more commits change the other", True) if survey.is_followed(original, copy) else (why, False)


def set_copies_aside(survey: Survey) -> None:
    ranked = sorted(survey.open, key=lambda file: [sign.value(survey, file) for sign in _SIGNS], reverse=True)
    kept: list[Candidate] = []
    unsure: dict[Candidate, Candidate] = {}
    for file in ranked:
        original = next((other for other in kept if _repeats(survey, file, other)), None)
        if not original or survey.is_edited(file):
            kept.append(file)
            continue
        why, is_certain = _verdict(survey, file, original)
        reason = f"another copy or version of {original.name}{f' ({why})' if why else ''}"
        survey.choose([file], _as_copy(file, original, reason))
        if not is_certain:
            unsure[file] = original
    _set_products_aside(survey, kept)
    # One question for each syntax, since the answer is the same for all its files.
    kinds = ((PurePosixPath(file.name.suffix or "-", original.name.suffix), file) for file, original in unsure.items())
    for group in grouped(kinds).values():
        group.sort(key=lambda file: file.name)
        left, taken = some_of(file.name for file in group), some_of(dict.fromkeys(unsure[file].name for file in group))
        question = f"Checked: {taken}. Left out as saying much the same: {left}. Do people edit what is left out?"
        survey.doubt(group[0].name, question, group)


def _repeats(survey: Survey, file: Candidate, other: Candidate) -> bool:
    if not file.is_version_of(other):
        return False
    if file.is_broken or other.is_broken:
        return bool(_evidence(survey, file, other))
    # A translation that Protégé saved repeats the header and the declarations, and little else.
    return (
        file.title == other.title
        or bool(_evidence(survey, file, other, _OF_PRODUCTS))
        or (not file.substance or share_repeated([file], [other]) > 0.5)
    )


def _set_apart(file: Candidate) -> PurePosixPath | None:
    return file.folder_called(conventions.PUBLISHED | conventions.RETIRED)


def _as_copy(file: Candidate, original: Candidate, reason: str) -> Choice:
    folder, suffix = file.name.parent, literally(file.name.suffix)
    if file.version_in_name and file.title == original.title:
        versions = inside(folder, f"{file.version_in_name.pattern}{literally(file.version_in_name.after)}{suffix}")
        spared = [original.name] if original.name.match(versions) else []
        pattern = narrowed(versions, [file.name, *spared])
        return Choice(LEFT_OUT, reason, (pattern,), str(original.name) if spared else None)
    published = _set_apart(file)
    patterns = [literally(published)] if published else []
    if file.name.stem == original.name.stem:
        patterns += (inside(above, f"**/*{suffix}") for above in reversed(file.name.parents[:-1]))
        patterns.append(inside(folder, f"*{suffix}"))
    return Choice(LEFT_OUT, reason, tuple(patterns))


def _set_products_aside(survey: Survey, kept: Sequence[Candidate]) -> None:
    """A bundle or an extract has a name of its own, and what it says comes from files likelier to be edited."""
    places = {file: [sign.value(survey, file) for sign in _OF_PRODUCTS] for file in kept}
    for file in reversed(kept):
        others = [other for other in kept if other is not file and other not in survey.choices]
        sources = [other for other in others if places[other] > places[file]]
        if not sources or not file.is_model or share_repeated([file], sources) < _MOSTLY or imported_by(others, [file]):
            continue
        main = max(sources, key=lambda other: len(file.substance & other.substance))
        why, is_certain = _verdict(survey, file, main)
        survey.choose([file], _as_copy(file, main, f"mostly a copy of {main.name} or its like ({why})"))
        if not is_certain:
            survey.doubt(file.name, f"{file.name} is left out as a product of {main.name}. Do people edit it?", [file])
