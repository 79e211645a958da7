"""Errors that stop a command, as opposed to findings, which a stage reports."""

from collections.abc import Iterable
from difflib import get_close_matches


class OntoproofError(Exception):
    """The command could not run: bad usage, bad configuration or a missing file. Exit status 2."""


def did_you_mean(word: str, choices: Iterable[str]) -> str:
    """A sentence naming the nearest valid choice."""
    nearest = get_close_matches(word, sorted(choices), n=1, cutoff=0)
    return f"Did you mean '{nearest[0]}'?" if nearest else ""


class ReadError(Exception):
    """A file that cannot be read, with the place where that is known."""

    def __init__(self, message: str, line: int | None = None, column: int | None = None, help: str | None = None):
        super().__init__(message)
        self.message, self.line, self.column, self.help = message, line, column, help


class LimitError(ReadError):
    """A file beyond one of the stated limits."""


class EncodingError(ReadError):
    """A file that is not text in an encoding that can be told with certainty."""
