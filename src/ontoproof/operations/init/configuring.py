"""A survey as ontoproof.toml: folders and patterns, so that tomorrow's files take the right role too."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

from ontoproof.base import files
from ontoproof.operations.init.rendering import quoted
from ontoproof.workspace.config import FORMAT_VERSION
from ontoproof.workspace.layout import CONVENTIONAL_FOLDERS
from ontoproof.workspace.survey.candidate import Candidate
from ontoproof.workspace.survey.choices import IGNORED, LEFT_OUT, Survey, literally

# Fewer files of one syntax do not show that the next one will be a copy too.
_ENOUGH_FOR_A_SYNTAX = 3
_RULES = (
    "[rules]",
    "# Two classes that turn out to be the same are usually a slip.",
    'inferred-equivalence = "warning"',
)


@dataclass
class Entry:
    pattern: str
    reason: str
    spared: str | None = None
    files: list[Candidate] = field(default_factory=list)


def _places(file: Candidate) -> set[Path]:
    return {file.path, *file.path.parents}


def _entries(survey: Survey, role: str, chosen: Sequence[Candidate]) -> list[Entry]:
    """For each file, the widest pattern that takes no file from a role that comes later."""
    order = [LEFT_OUT, *CONVENTIONAL_FOLDERS]
    later = survey.files_in(*order[order.index(role) + 1 :])
    # Only the questions' patterns find queries.
    rivals = [
        file
        for file in later
        if role == LEFT_OUT or (survey.choices[file].role == "questions") == (role == "questions")
    ]
    places = {file: _places(file) for file in survey.candidates}

    @cache
    def matches(pattern: str) -> set[Path]:
        return set(files.matching(survey.folder, pattern))

    @cache
    def fits(pattern: str, spared: str | None) -> bool:
        hit = [file for file in rivals if places[file] & matches(pattern)]
        if Path(pattern).name.startswith("*.") and len(matches(pattern)) < _ENOUGH_FOR_A_SYNTAX:
            return False
        return all(spared and file.name.is_relative_to(spared) for file in hit)

    entries: dict[str, Entry] = {}
    for file in chosen:
        choice = survey.choices[file]
        # A folder that holds only one kind of content is taken to be for that kind.
        folders = [] if choice.reason else [literally(folder) for folder in reversed(file.name.parents[:-1])]
        usable = (
            each for each in (*choice.patterns, *folders) if places[file] & matches(each) and fits(each, choice.spared)
        )
        pattern = next(usable, literally(file.name))
        spared = choice.spared if pattern in choice.patterns else None
        entries.setdefault(pattern, Entry(pattern, choice.reason, spared)).files.append(file)
    # One that a wider entry covers says nothing more.
    for entry in sorted(entries.values(), key=lambda entry: len(entry.files)):
        wider = (other for other in entries.values() if other is not entry and not other.spared and not entry.spared)
        covers = (other for other in wider if all(places[file] & matches(other.pattern) for file in entry.files))
        if cover := next(covers, None):
            cover.files += entries.pop(entry.pattern).files
    # What an entry spares, a later one may still exclude.
    return sorted(entries.values(), key=lambda entry: not entry.spared)


def exclusions(survey: Survey) -> list[Entry]:
    left_out = [file for file in survey.files_in(LEFT_OUT) if survey.choices[file].reason != IGNORED]
    entries = _entries(survey, LEFT_OUT, left_out)
    for entry in entries:
        if len({survey.choices[file].reason for file in entry.files}) > 1:
            entry.reason += ", and the like"
    return entries


def _expected(survey: Survey) -> Iterator[Entry]:
    """Those that match no file yet. The files of the others have their roles already."""
    taken = {place for file in survey.candidates if survey.choices[file].reason != IGNORED for place in _places(file)}
    for pattern, reason in survey.expected.items():
        if taken.isdisjoint(files.matching(survey.folder, pattern)):
            yield Entry(pattern, reason)


def _array(key: str, entries: Sequence[Entry]) -> Iterator[str]:
    if not entries:
        yield f"{key} = []"
        return
    yield f"{key} = ["
    for entry in entries:
        yield f"    {quoted(entry.pattern)},{f' # {quoted(entry.reason)[1:-1]}' if entry.reason else ''}"
        if entry.spared:
            yield f"    {quoted(f'!{literally(entry.spared)}')}, # the version that is checked"
    yield "]"


def _files(survey: Survey) -> list[str]:
    """Lists only what departs from the usual folders."""
    lines: list[str] = []
    kept = survey.files_in(*CONVENTIONAL_FOLDERS)
    for role, usual in CONVENTIONAL_FOLDERS.items():
        in_its_folder = [file for file in kept if usual and file.name.is_relative_to(usual)]
        if role != "ontology" and in_its_folder != survey.files_in(role):
            lines += _array(role, _entries(survey, role, survey.files_in(role)))
    modules = survey.files_in("ontology")
    if lines or not modules or not all(file.name.is_relative_to("ontology") for file in modules):
        lines[:0] = [
            "# Every RDF file that has no other role, so that a new one is never left unchecked.",
            'ontology = ["."]',
        ]
    future = [Entry(pattern, "other versions", spared) for pattern, spared in survey.only_versions.items()]
    if entries := [*future, *exclusions(survey), *_expected(survey)]:
        lines += _array(LEFT_OUT, entries)
    if lines or files.is_file(survey.folder / ".gitignore") or survey.files_in(LEFT_OUT):
        lines += ["# Pass over what git ignores.", "gitignore = true"]
    return lines


def configuration(survey: Survey) -> bytes:
    sections: list[Sequence[str]] = [[f"version = {FORMAT_VERSION}"]]
    if lines := _files(survey):
        sections.append(["[files]", *lines])
    sections.append(_RULES)
    for doubt in survey.doubts:
        advice = "# If so, change [files]. Then, or if not, delete this entry."
        sections.append(["[[todo]]", f"path = {quoted(doubt.path)}", f"question = {quoted(doubt.question)}", advice])
    return "\n".join("".join(f"{line}\n" for line in section) for section in sections).encode(errors="replace")
