"""SPARQL with pre-bound variables, in rdflib. A query is parsed once, however many focus nodes there are."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import rdflib
from rdflib.plugins.sparql import prepareQuery
from rdflib.plugins.sparql.evaluate import evalQuery

from ontoproof.checks.shapes.model import Query, Row
from ontoproof.checks.shapes.pyshacl.operators import correct_operators
from ontoproof.checks.shapes.pyshacl.view import View
from ontoproof.checks.shapes.query_reading import SHAPES_GRAPH
from ontoproof.rdf.graph import Graph
from ontoproof.rdf.rdflib_bridge import quiet


class PreparedQueries:
    def __init__(self, shapes: Graph, data: Graph) -> None:
        self._view = View(data, {SHAPES_GRAPH: shapes})
        self._dataset = rdflib.Dataset(self._view)
        self._prepared: dict[tuple[str, object], Any] = {}

    def rows(self, query: Query, bindings: Row) -> list[Row]:
        """An ASK that holds has one empty row."""
        view, key = self._view, (query.text, query.statement)
        with _as_typed():
            if key not in self._prepared:
                # rdflib keeps one prefix for each namespace among those that it is given apart from the text.
                declared = "".join(f"PREFIX {prefix}: <{iri}> " for prefix, iri in query.prefixes.items())
                self._prepared[key] = prepareQuery(declared + query.text)
                correct_operators(self._prepared[key].algebra)
            answer = evalQuery(
                self._dataset, self._prepared[key], {name: view.theirs(term) for name, term in bindings.items()}
            )
            if query.is_ask:
                return [{}] if answer["askAnswer"] else []
            selected = answer["vars_"]
            return [
                {str(name): view.ours(term) for name, term in row.items() if name in selected and _is_term(term)}
                for row in answer["bindings"]
                # rdflib gives a query that groups one empty row when nothing matches.
                if len(row) or not _groups(self._prepared[key].algebra)
            ]


def _is_term(value: object) -> bool:
    return isinstance(value, rdflib.term.Identifier)


def _groups(algebra: Any) -> bool:
    while algebra is not None and algebra.name != "Group":
        algebra = algebra.p
    return algebra is not None and algebra.expr is not None


@contextmanager
def _as_typed() -> Iterator[None]:
    """rdflib would respell the literals that a query holds or makes."""
    before, rdflib.NORMALIZE_LITERALS = rdflib.NORMALIZE_LITERALS, False
    try:
        with quiet():
            yield
    finally:
        rdflib.NORMALIZE_LITERALS = before
