"""Rules as text, JSON and Markdown: what `ontoproof rules` prints, and the manual's rule reference."""

import json
import textwrap
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby

from ontoproof.base.rule import Rule
from ontoproof.base.safe_text import visible

_WIDTH = 110
_FIXED = "It cannot be regraded, waived or baselined."
_INTRODUCTION = """\
# Rules

Each finding names its rule. `ontoproof rules RULE` prints a rule's entry; in a project, `ontoproof rules` also lists
the project's own rules and its regrades. A fixed rule cannot be regraded, waived or baselined, because what lies behind
it was not checked.
"""


@dataclass(frozen=True)
class Entry:
    rule: Rule
    # What the project makes of it, if not the default.
    regraded: str | None = None
    # The file of a project's own rule.
    file: str | None = None

    @property
    def severity(self) -> str:
        return self.regraded or self.rule.severity

    @property
    def notes(self) -> list[str]:
        notes = (
            f"{self.rule.severity} by default" if self.severity != self.rule.severity else None,
            "fixed" if self.rule.fixed else None,
            f"from {self.file}" if self.file else None,
        )
        return [note for note in notes if note]


def as_list(entries: Sequence[Entry]) -> str:
    width = max(len(entry.rule.name) for entry in entries)
    lines = []
    for stage, group in groupby(entries, lambda entry: entry.rule.stage):
        lines.append(stage)
        for entry in group:
            lead = f"  {entry.rule.name:<{width}}  {entry.severity:<7}  "
            notes = f"({', '.join(entry.notes)}) " if entry.notes else ""
            room = max(_WIDTH - len(lead) - len(notes), 20)
            lines.append(visible(lead + notes + textwrap.shorten(entry.rule.problem, room, placeholder="…")))
    return "\n".join([*lines, "", "`ontoproof rules RULE` gives a rule's problem and remedy in full.", ""])


def as_page(entry: Entry) -> str:
    rule = entry.rule
    heading = f"{rule.name}: {', '.join([entry.severity, f'stage {rule.stage}', *entry.notes])}"
    paragraphs = [heading, f"Problem: {rule.problem}", f"Remedy: {rule.remedy}", *([_FIXED] if rule.fixed else [])]
    return "\n\n".join(textwrap.fill(visible(each), _WIDTH, break_on_hyphens=False) for each in paragraphs) + "\n"


def as_json(entries: Sequence[Entry]) -> str:
    rules = [
        {
            "name": entry.rule.name,
            "stage": entry.rule.stage,
            "severity": entry.severity,
            "default_severity": entry.rule.severity,
            "fixed": entry.rule.fixed,
            "problem": entry.rule.problem,
            "remedy": entry.rule.remedy,
            "file": entry.file,
        }
        for entry in entries
    ]
    return json.dumps({"version": 1, "rules": rules}, ensure_ascii=False, indent=2) + "\n"


def as_section(entry: Entry) -> str:
    grade = ", ".join([entry.severity.capitalize(), *entry.notes])
    return f"### {entry.rule.name}\n\n{grade}. {entry.rule.problem}\n\n**Remedy.** {entry.rule.remedy}\n"


def as_markdown(entries: Sequence[Entry]) -> str:
    parts = [_INTRODUCTION]
    for stage, group in groupby(entries, lambda entry: entry.rule.stage):
        parts += (f"## Stage `{stage}`\n", *map(as_section, group))
    return "\n".join(parts)
