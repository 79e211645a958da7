"""The rules that a counterexample says it breaks."""

import re
from collections.abc import Collection
from dataclasses import dataclass, field

from ontoproof.base.errors import did_you_mean
from ontoproof.base.findings import Finding, Location
from ontoproof.base.lines import line_and_column
from ontoproof.checks.examples.rules.broken_expectation import BROKEN_EXPECTATION
from ontoproof.syntax.decoding import read_text
from ontoproof.syntax.rules.ignored_content import IGNORED_CONTENT
from ontoproof.syntax.source import Source

# A comment of any syntax. JSON has none, but JSON-LD passes over a key that looks like a keyword.
_EXPECTATION = re.compile(
    r"""(?:(?:^|[ \t])(?:\#+|!)|<!--|"@comment"\s*:\s*")[ \t]*
    (?P<key>expect(?:s|ed)?[ \t]*:?)[ \t]*(?P<rules>.*?)[ \t]*(?:-->|"|$)""",
    re.IGNORECASE | re.MULTILINE | re.VERBOSE,
)


@dataclass
class Expectation:
    # Each must be broken. With none, any error will do.
    rules: dict[str, Location] = field(default_factory=dict)
    faults: list[Finding] = field(default_factory=list)


def is_about_comment(finding: Finding) -> bool:
    """The key that holds a comment in JSON-LD is meant to be ignored."""
    return finding.rule == IGNORED_CONTENT.name and "@comment" in finding.message


def read_expectation(source: Source, known: Collection[str]) -> Expectation:
    expectation, text = Expectation(), read_text(source.path)
    for comment in _EXPECTATION.finditer(text):
        names = re.findall(r"[^\s,]+", comment["rules"])
        # "Expected: two violations" is prose.
        if comment["key"].lower() != "expect:" and not (names and all(name in known for name in names)):
            continue
        place = Location(source.name, *line_and_column(text, comment.start("rules")))
        if (unknown := next((name for name in names or [""] if name not in known), None)) is None:
            expectation.rules |= dict.fromkeys(names, place)
        else:
            advice = did_you_mean(unknown, known) or f"The rules are {', '.join(sorted(known))}."
            message = f"a counterexample cannot expect '{unknown}'"
            expectation.faults.append(BROKEN_EXPECTATION.finding(message, place, help=advice, identity=unknown))
    return expectation
