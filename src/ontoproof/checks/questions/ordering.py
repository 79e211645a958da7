"""Which rows of an ordered answer tie, and so may come in either order."""

import re
from collections import Counter
from collections.abc import Callable
from dataclasses import replace

from ontoproof.rdf.oxigraph import Answer, query_code


def order_clause(query: str) -> tuple[int, int] | None:
    """Where the conditions of the outermost ORDER BY begin and end; one in a subquery orders nothing that we see."""
    code = query_code(query)
    for order in re.finditer(r"(?<![\w?$:])ORDER\s*BY\b", code, re.IGNORECASE):
        if code.count("{", 0, order.start()) == code.count("}", 0, order.start()):
            following = re.compile(r"(?<![\w?$:])(?:LIMIT|OFFSET|VALUES)\b", re.IGNORECASE).search(code, order.end())
            return order.end(), following.start() if following else len(code)
    return None


def sort_columns(query: str, answer: Answer) -> list[int] | None:
    """The columns that the query is ordered by, if it is ordered by nothing but plain selected variables."""
    clause = query_code(query)[slice(*order_clause(query) or (0, 0))]
    names = re.findall(r"[?$](\w+)", clause)
    is_plain = not re.sub(r"(?i)[?$]\w+|\b(?:ASC|DESC)\b|[\s()]", "", clause)
    return [answer.columns.index(name) for name in names] if is_plain and set(names) <= set(answer.columns) else None


def with_ranks(query: str, answer: Answer, ask: Callable[[str], Answer]) -> Answer:
    """Finds the ties of a query that is ordered by an expression or by a variable that it does not select.

    It is run with its ties broken upwards and then downwards: a run of tied rows ends where the two have met again.
    """
    clause = order_clause(query)
    if clause is None or answer.is_graph or len(answer.rows) < 2 or sort_columns(query, answer) is not None:
        return answer
    head, tail = query[: clause[1]], query[clause[1] :]
    up, down = (
        ask(f"{head}\n{' '.join(f'{way}(?{name})' for name in answer.columns)} {tail}") for way in ("ASC", "DESC")
    )
    if not Counter(answer.rows) == Counter(up.rows) == Counter(down.rows):
        return answer
    ranks, rank, owed = [], 0, Counter[object]()
    for rising, falling in zip(up.rows, down.rows, strict=True):
        ranks.append(rank)
        for row, change in ((rising, 1), (falling, -1)):
            owed[row] += change
            if not owed[row]:
                del owed[row]
        rank += not owed
    return replace(up, ranks=tuple(ranks))
