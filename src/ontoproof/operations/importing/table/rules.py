"""What can be wrong with a table. These are not rules of the gate, so a project cannot regrade or waive them."""

from ontoproof.base.findings import Severity
from ontoproof.base.rule import Rule


def _rule(name: str, severity: Severity, problem: str, remedy: str = "") -> Rule:
    return Rule(name, "parse", severity, problem, remedy, fixed=True)


UNREADABLE_TABLE = _rule("unreadable-table", "error", "A file or sheet was left out.")
UNKNOWN_COLUMN = _rule("unknown-column", "error", "A column that holds values was left out.")
BAD_ROW = _rule("bad-row", "error", "A row was left out.")
BAD_CELL = _rule("bad-cell", "error", "A value was left out, because it is not of the kind that its column takes.")
AMBIGUOUS_VALUE = _rule("ambiguous-value", "error", "A value was left out, because it can be read in two ways.")
UNKNOWN_REFERENCE = _rule("unknown-reference", "error", "A value was left out, because it names no record.")
DOUBTFUL_READING = _rule("doubtful-reading", "warning", "Something may not have been read as it was meant.")
READING = _rule("reading", "info", "A choice that the table itself settled.")


class Problem(Exception):
    """Raised where the place is not known; the caller that knows it makes the finding."""

    def __init__(self, message: str, help: str = "", rule: Rule = BAD_CELL) -> None:
        super().__init__(message)
        self.message, self.help, self.rule = message, help, rule


def shown(text: str) -> str:
    return f'"{text}"' if len(text) <= 60 else f'"{text[:59]}…"'
