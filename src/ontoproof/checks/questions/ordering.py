"""Which rows of an ordered answer tie, and so may come in either order."""

from collections import Counter
from collections.abc import Callable
from dataclasses import replace

from ontoproof.rdf.sparql.store import Answer
from ontoproof.rdf.sparql.text import QueryText


def sort_columns(query: str, answer: Answer) -> list[int] | None:
    """The columns that the query is ordered by, if it is ordered by nothing but plain selected variables."""
    conditions = QueryText(query).order_conditions
    names = [token.text[1:] for token in conditions if token.kind == "variable"]
    is_plain = all(token.kind == "variable" or token.text in ("ASC", "DESC", "(", ")") for token in conditions)
    return [answer.columns.index(name) for name in names] if is_plain and set(names) <= set(answer.columns) else None


def with_ranks(query: str, answer: Answer, ask: Callable[[str], Answer]) -> Answer:
    """Finds the ties of a query that is ordered by an expression or by a variable that it does not select.

    It is run with its ties broken upwards and then downwards: a run of tied rows ends where the two have met again.
    """
    conditions = QueryText(query).order_conditions
    if not conditions or answer.is_graph or len(answer.rows) < 2 or sort_columns(query, answer) is not None:
        return answer
    head, tail = query[: conditions[-1].end], query[conditions[-1].end :]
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
