"""From the files in a project's rules folder to rules."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from difflib import get_close_matches
from pathlib import Path

from ontoproof.base.errors import ReadError
from ontoproof.base.findings import SEVERITIES, Finding, Location, Severity
from ontoproof.base.paths import display_path
from ontoproof.base.rule import Rule
from ontoproof.checks.lint.rules.broken_rule import BROKEN_RULE
from ontoproof.syntax.decoding import read_text
from ontoproof.syntax.reading import unreadable
from ontoproof.workspace.layout import is_query

_KEYS = ("severity", "message", "problem", "remedy")
# ROBOT's words for the same things.
_SYNONYMS = {"solution": "remedy", "warn": "warning"}


@dataclass(frozen=True)
class CustomRule:
    rule: Rule
    path: Path
    text: str
    # A template for each finding's message, in which `{name}` stands for the value of `?name`.
    message: str | None
    message_line: int
    # Where the header states no severity or remedy, each shape has its own.
    is_graded: bool
    remedy: str | None

    @property
    def is_query(self) -> bool:
        return is_query(self.path)

    def broken(self, message: str, line: int | None = None, column: int | None = None) -> Finding:
        return BROKEN_RULE.finding(message, Location(display_path(self.path), line or 1, column))


def read_custom_rules(paths: Sequence[Path], built_in: Iterable[str]) -> tuple[list[CustomRule], list[Finding]]:
    """The rules that can be read, and a finding for each file that cannot."""
    rules, findings = [], []
    taken = dict.fromkeys(built_in, "a built-in rule")
    for path in paths:
        try:
            if path.stem in taken:
                raise ReadError(f"the name '{path.stem}' is taken by {taken[path.stem]}", 1, 1, "Rename the file.")
            taken[path.stem] = display_path(path)
            rules.append(_read(path))
        except ReadError as error:
            findings.append(unreadable(BROKEN_RULE, error, display_path(path)))
    return rules, findings


def _read(path: Path) -> CustomRule:
    text = read_text(path)
    header = _header(text)
    values = {key: value for key, (value, _) in header.items()}
    rule = Rule(
        path.stem,
        "lint",
        _severity(*header["severity"]) if "severity" in header else "error",
        problem=values.get("problem") or values.get("message") or f"The files break the rule in {path.name}.",
        remedy=values.get("remedy") or f"See {display_path(path)}.",
    )
    message_line = header["message"][1] if "message" in header else 1
    return CustomRule(rule, path, text, values.get("message"), message_line, "severity" in header, values.get("remedy"))


def _severity(word: str, line: int) -> Severity:
    for severity in SEVERITIES:
        if severity == _SYNONYMS.get(word.lower(), word.lower()):
            return severity
    raise ReadError(f"'{word}' is not a severity", line, 1, f"Write `# severity:` with one of {', '.join(SEVERITIES)}.")


def _header(text: str) -> dict[str, tuple[str, int]]:
    """Each key's value and line. Prefixes may come before the comments, and a key may be in Markdown's bold."""
    header: dict[str, tuple[str, int]] = {}
    for number, line in enumerate(text.split("\n"), 1):
        if not re.match(r"\s*(?:#|@?PREFIX\b|@?BASE\b|$)", line, re.IGNORECASE):
            break
        if entry := re.fullmatch(r"\s*#+\s*(?:\*\*)?(\w+)(?:\*\*)?\s*:(?:\*\*)?(.*)", line):
            key = _SYNONYMS.get(entry[1].lower(), entry[1].lower())
            if key in header:
                raise ReadError(f"'{key}' is given twice", number, 1, "Keep one of the two.")
            if key in _KEYS:
                header[key] = entry[2].strip(), number
            elif nearest := get_close_matches(key, _KEYS, n=1, cutoff=0.8):
                raise ReadError(f"unknown key '{entry[1]}'", number, 1, f"Did you mean '{nearest[0]}'?")
    return header
