"""Whether a text is a query that may be run, and if not, where and why."""

import re
from collections.abc import Mapping

import pyoxigraph

from ontoproof.rdf.sparql.text import QueryText


class QueryError(Exception):
    """A query that cannot be run, with the place in its text where that is known."""

    def __init__(self, message: str, line: int | None = None, column: int | None = None) -> None:
        super().__init__(message, line, column)
        self.message, self.line, self.column = message, line, column

    def __str__(self) -> str:
        return self.message


_SERVICE = re.compile("(servic)(e)", re.IGNORECASE)


def check_query(text: str, base: str | None = None, prefixes: Mapping[str, str] | None = None) -> None:
    """Raises QueryError unless `text` is a SPARQL query that asks no other server.

    The parser itself decides what is a keyword: with every "service" respelt, names and strings still parse, and
    the keyword does not.
    """
    respelt = _SERVICE.sub(lambda match: match[1] + ("Q" if match[2] == "E" else "q"), text)
    known = {_SERVICE.sub(r"\1q", name): iri for name, iri in (prefixes or {}).items()}
    try:
        pyoxigraph.Store().query(respelt, base_iri=base, prefixes=known)
    except SyntaxError as error:
        raise _located(str(error.msg), QueryText(text, prefixes)) from None
    except (OSError, RuntimeError, ValueError) as error:
        raise QueryError(str(error)) from None


def _located(message: str, text: QueryText) -> QueryError:
    for index in text.find("SERVICE"):
        # Run together with a number, as in `1SERVICE`, it is reported as the slip that it probably is.
        if not text.text[: text.tokens[index].start][-1:].isdigit():
            return QueryError("SERVICE asks another server, and Ontoproof opens no connection", *text.place_of(index))
    for index in text.find("INSERT", "DELETE", "LOAD", "DROP", "CLEAR"):
        reason = "this is an update; only SELECT, ASK, CONSTRUCT and DESCRIBE are run"
        return QueryError(reason, *text.place_of(index))
    place = re.match(r"error at (\d+):(\d+): (.*)", message, re.DOTALL)
    if not place:
        return QueryError(message)
    expected = " ".join(place[3].split())
    if "Prefix not found" in expected:
        for index, prefix in text.undeclared_prefixes():
            return QueryError(f"the prefix {prefix}: has not been declared", *text.place_of(index))
    # The parser's longer lists of what it expected are character classes, which help nobody.
    reason = (
        expected
        if len(expected) < 100 and not re.search(r"\[|OPTIONAL", expected)
        else "the query cannot be read from here on"
    )
    return QueryError(reason, int(place[1]), int(place[2]))
