"""SPARQL with pre-bound variables, in rdflib. A query is parsed once, however many focus nodes there are."""

from typing import Any

import rdflib
from rdflib.plugins.sparql.evaluate import evalQuery

from ontoproof.checks.shapes.model import Query, Row
from ontoproof.checks.shapes.pyshacl.operators import correct_operators
from ontoproof.checks.shapes.pyshacl.view import View
from ontoproof.checks.shapes.query_reading import SHAPES_GRAPH
from ontoproof.rdf.graph import Graph
from ontoproof.rdf.rdflib_bridge import as_typed
from ontoproof.rdf.sparql.algebra import has_group_by, parsed
from ontoproof.rdf.sparql.text import QueryText


class PreparedQueries:
    def __init__(self, shapes: Graph, data: Graph) -> None:
        self._view = View(data, {SHAPES_GRAPH: shapes})
        self._dataset = rdflib.Dataset(self._view)
        self._prepared: dict[tuple[str, object], Any] = {}

    def rows(self, query: Query, bindings: Row) -> list[Row]:
        """An ASK that holds has one empty row."""
        view, key = self._view, (query.text, query.statement)
        with as_typed():
            if key not in self._prepared:
                self._prepared[key] = parsed(QueryText(query.text, query.prefixes))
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
                if len(row) or not has_group_by(self._prepared[key])
            ]


def _is_term(value: object) -> bool:
    return isinstance(value, rdflib.term.Identifier)
