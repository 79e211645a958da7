"""The lines of an OBO file as frames of clauses. A line with a slip is reported, and costs no other line."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from difflib import get_close_matches
from functools import lru_cache
from typing import NamedTuple

from ontoproof.base.errors import ReadError, did_you_mean
from ontoproof.syntax.readers._obo_grammar import HEADER, RENAMED, TAGS, TEXT, unescape

_TAG = re.compile(r"\s*+([^\s:!\[]++):\s*+")
_FRAME_START = re.compile(r"\s*\[(\w+)\]\s*(?:!.*)?")
_KINDS = tuple(kind for kind in TAGS if kind != HEADER)
# A header may have any tag, so only a near miss of one that decides what is checked counts as a slip.
_WEIGHTY_IN_HEADER = ("import", "ontology", "idspace", "owl-axioms")
# Stands for the tag of a line so broken that it might have had any.
_ANY_TAG = ""


class Clause(NamedTuple):
    tag: str
    # The pieces of the value with their escapes, and then the qualifiers. None for what is left out.
    parts: tuple[str, ...]
    line: int
    # Where the value starts, and the column after the line's end.
    column: int
    end: int

    @property
    def value(self) -> str:
        return unescape(self.parts[0])

    def error(self, message: str, help: str | None = None) -> ReadError:
        return ReadError(message, self.line, self.column, help)


@dataclass(slots=True)
class Frame:
    kind: str
    line: int
    id: str = ""
    clauses: list[Clause] = field(default_factory=list)
    # The tags of the lines that could not be read.
    lost: tuple[str, ...] = ()

    def tagged(self, tag: str) -> list[Clause]:
        return [clause for clause in self.clauses if clause.tag == tag]

    def value(self, tag: str) -> str | None:
        return next((clause.value for clause in self.clauses if clause.tag == tag), None)

    def may_have_lost(self, tag: str) -> bool:
        return tag in self.lost or _ANY_TAG in self.lost


def read_frames(text: str, errors: list[ReadError]) -> tuple[Frame, list[Frame]]:
    """The header and the other frames. Frames of one kind with one id are joined."""
    header, *others = _frames(text, errors)
    joined: dict[tuple[str, str], Frame] = {}
    for frame in others:
        if not frame.id and frame.kind in TAGS and not frame.may_have_lost("id"):
            errors.append(ReadError(f"the [{frame.kind}] frame has no id", frame.line, 1))
        elif frame.id and (first := joined.setdefault((frame.kind, frame.id), frame)) is not frame:
            first.clauses += frame.clauses
            first.lost += frame.lost
    return header, [frame for frame in joined.values() if frame.kind in TAGS]


def nearest(word: str, choices: Iterable[str]) -> str | None:
    """The choice that `word` is a slip for, if any."""
    return _nearest(word, tuple(choices))


@lru_cache(1024)
def _nearest(word: str, choices: tuple[str, ...]) -> str | None:
    folded = {re.sub("[-_]", "", choice.lower()): choice for choice in choices}
    found = get_close_matches(re.sub("[-_]", "", word.lower()), folded, n=1, cutoff=0.8)
    return folded[found[0]] if found else None


def _frames(text: str, errors: list[ReadError]) -> Iterator[Frame]:
    frame = Frame(HEADER, 1)
    for number, line in enumerate(text.split("\n"), 1):
        start = _TAG.match(line)
        if not start:
            content = line.strip()
            if content.startswith("[") or content.removesuffix("]") in _KINDS:
                yield frame
                frame = Frame(_kind(line, number, errors), number)
            elif content and not content.startswith("!"):
                help_text = "Each line is `tag: value`, the start of a frame such as [Term], or a comment after a !."
                errors.append(ReadError("the line does not start with a tag and a colon", number, 1, help_text))
                frame.lost += (_ANY_TAG,)
            continue
        tag = RENAMED.get(start[1], start[1])
        if tag == "id" and (frame.id or frame.kind == HEADER):
            errors.append(ReadError("an id with no [Term], [Typedef] or [Instance] line above it", number, 1))
            yield frame
            frame = Frame("", number)
        # What a frame of no known kind says is not kept, but its slips are still found.
        shape = TAGS.get(frame.kind, _ANY_FRAME).get(tag)
        if not shape and (slip := _slip_in_tag(tag, frame, number)):
            errors.append(slip)
        elif value := (shape or TEXT).match(line, start.end()):
            frame.clauses.append(Clause(tag, value.groups(), number, start.end() + 1, len(line.rstrip()) + 1))
            if tag == "id":
                frame.id = unescape(value[1])
        else:
            errors.append((shape or TEXT).error(tag, line, start.end(), number))
            frame.lost += (tag,)
    yield frame


_ANY_FRAME = TAGS["Instance"] | TAGS["Typedef"] | TAGS["Term"]


def _kind(line: str, number: int, errors: list[ReadError]) -> str:
    start = _FRAME_START.fullmatch(line)
    if start and start[1] in _KINDS:
        return start[1]
    word = "".join(re.findall(r"\w+", line)[:1])
    help_text = did_you_mean(f"[{word}]", [f"[{kind}]" for kind in _KINDS])
    errors.append(
        ReadError("a frame starts with [Term], [Typedef] or [Instance] on its own line", number, 1, help_text)
    )
    return nearest(word, _KINDS) or ""


def _slip_in_tag(tag: str, frame: Frame, number: int) -> ReadError | None:
    """For a tag that the frame does not have: None if it may be one of the author's own."""
    if frame.kind == HEADER:
        meant = nearest(tag, _WEIGHTY_IN_HEADER)
    elif homes := [kind for kind, tags in TAGS.items() if tag in tags and tag != "date"]:
        home = "the header, before the first frame" if homes[0] == HEADER else f"a [{homes[0]}] frame"
        return ReadError(f"{tag} belongs in {home}", number, 1)
    else:
        meant = nearest(tag, TAGS.get(frame.kind, _ANY_FRAME))
    if not meant:
        return None
    frame.lost += (meant,)
    return ReadError(f"{tag} is not a tag of OBO format", number, 1, did_you_mean(tag, [meant]))
