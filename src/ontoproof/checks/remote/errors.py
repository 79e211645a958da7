"""Why something was not checked on the server. No message holds a credential."""

from ontoproof.base.findings import counted
from ontoproof.base.rule import Rule
from ontoproof.checks.queries.rules.not_evaluated import NOT_EVALUATED
from ontoproof.checks.remote.rules.endpoint_failed import ENDPOINT_FAILED
from ontoproof.checks.remote.rules.endpoint_incomplete import ENDPOINT_INCOMPLETE
from ontoproof.checks.remote.rules.endpoint_unsupported import ENDPOINT_UNSUPPORTED


class NotChecked(Exception):
    rule: Rule = ENDPOINT_FAILED

    def __init__(self, message: str, help: str | None = None, status: int | None = None) -> None:
        super().__init__(message)
        self.help, self.status = help, status


class Refused(NotChecked):
    """The server will not answer this query, though it may answer others."""


class Unavailable(NotChecked):
    """There is no use in asking the server anything more."""


class Incomplete(NotChecked):
    rule = ENDPOINT_INCOMPLETE


class Miscounted(Incomplete):
    """Another number of rows came than the server counted."""

    def __init__(self, expected: int, received: int) -> None:
        cause = "it cuts its results short, or its data" if received < expected else "its data"
        super().__init__(f"the server counted {counted(expected, 'row')} but sent {received:,}: {cause} is changing")


class Unsupported(NotChecked):
    rule = ENDPOINT_UNSUPPORTED


class TooLarge(Unsupported):
    """An answer with more rows than are held in memory at once."""


class Inexact(Unsupported):
    """The server would turn a limit of its own into a row that is missing."""

    rule = NOT_EVALUATED
