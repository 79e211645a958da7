"""What a survey finds, and the state of one that is under way."""

import glob
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path, PurePosixPath

from ontoproof.workspace import git
from ontoproof.workspace.catalog import Catalogs
from ontoproof.workspace.survey.candidate import Candidate
from ontoproof.workspace.survey.conventions import DERIVED

LEFT_OUT = "exclude"
IGNORED = "git ignores it"
_MOST_NAMED = 3


@dataclass(frozen=True)
class Choice:
    # A key of [files].
    role: str
    reason: str = ""
    # What would also match tomorrow's files of this kind, widest first. Each may turn out to match too much.
    patterns: tuple[str, ...] = ()
    # The version in use, which the first pattern matches too.
    spared: str | None = None


@dataclass(frozen=True)
class Doubt:
    """A choice that the evidence does not settle."""

    # The file or folder that people may edit, and that is not checked.
    path: str
    question: str
    # The files to take as edited if the answer is yes.
    files: tuple[str, ...] = ()


@dataclass
class Survey:
    folder: Path
    candidates: Sequence[Candidate] = ()
    # The files that somebody has said are edited.
    edited: Collection[str] = ()
    choices: dict[Candidate, Choice] = field(default_factory=dict)
    doubts: list[Doubt] = field(default_factory=list)
    # The numbered folders that have no other version yet, by the pattern that the next one will match.
    only_versions: dict[str, str] = field(default_factory=dict)
    # The patterns of generated files that may not exist yet, each with the reason.
    expected: dict[str, str] = field(default_factory=dict)

    def files_in(self, *roles: str) -> list[Candidate]:
        return [file for file in self.candidates if file in self.choices and self.choices[file].role in roles]

    @property
    def open(self) -> list[Candidate]:
        """The files that have no role yet."""
        return [file for file in self.candidates if file not in self.choices]

    def is_edited(self, file: Candidate) -> bool:
        return str(file.name) in self.edited

    def choose(self, chosen: Iterable[Candidate], choice: Choice) -> None:
        for file in chosen:
            if not (choice.role == LEFT_OUT and self.is_edited(file)):
                self.choices[file] = choice

    def leave_out(self, chosen: Iterable[Candidate], reason: str, *patterns: str) -> None:
        self.choose(chosen, Choice(LEFT_OUT, reason, patterns))

    def doubt(self, path: object, question: str, about: Iterable[Candidate] = ()) -> None:
        self.doubts.append(Doubt(str(path), question, tuple(str(file.name) for file in about)))

    def commits(self, file: Candidate) -> list[int]:
        """Those in which a person changed it, by age."""
        return self._changes.get(str(file.name), [])

    def is_followed(self, file: Candidate, by: Candidate) -> bool:
        """Whether the history shows people at work on `file` alone, again and again, and seldom on the other."""
        own, its = self.commits(file), self.commits(by)
        return len(set(own) - set(its)) >= 2 and len(own) >= 2 * len(its)

    def why_it_may_be_edited(self, copy: Candidate, original: Candidate) -> str:
        """What speaks against the names and places that make it a copy. Empty if nothing does."""
        if copy.is_later_than(original):
            return f"{copy.name} declares a later version than {original.name}"
        if self.is_followed(copy, original):
            return f"{copy.name} is changed far more often than {original.name}"
        is_made = copy.is_qualified_by(DERIVED) or copy.says_it_is_generated or original.is_edit_file
        if (
            not is_made
            and not original.is_broken
            and not original.imports - copy.imports
            and original.structure < copy.structure
        ):
            return f"{copy.name} says all that {original.name} does, and more"
        return ""

    @cached_property
    def _changes(self) -> Mapping[str, list[int]]:
        return git.changes(self.folder)

    def is_catalogued(self, file: Candidate) -> bool:
        """Whether a catalog beside or above it gives this file for its ontology's IRI."""
        folders = [self.folder / folder for folder in file.name.parents]
        named = (path for iri in file.source.ontologies for path in self._catalogs.lookup(iri.value, folders))
        return file.path.resolve() in map(Path.resolve, named)

    @cached_property
    def _catalogs(self) -> Catalogs:
        return Catalogs()


def literally(path: PurePosixPath | str) -> str:
    return glob.escape(str(path))


def inside(folder: PurePosixPath, pattern: str) -> str:
    return str(PurePosixPath(literally(folder), pattern))


def some_of(names: Iterable[object]) -> str:
    listed = list(map(str, names))
    more = f" and {len(listed) - _MOST_NAMED:,} more" if listed[_MOST_NAMED:] else ""
    return ", ".join(listed[:_MOST_NAMED]) + more


def grouped(pairs: Iterable[tuple[PurePosixPath | None, Candidate]]) -> dict[PurePosixPath, list[Candidate]]:
    """By folder, without the files that have none."""
    groups: dict[PurePosixPath, list[Candidate]] = {}
    for folder, file in pairs:
        if folder is not None:
            groups.setdefault(folder, []).append(file)
    return groups
