"""Results about the server's records as findings. A record has no line, so each is placed at its constraint."""

from collections.abc import Collection, Iterator
from typing import cast

from ontoproof.base.findings import Location, Related
from ontoproof.checks.remote.endpoint import Endpoint, pages, values
from ontoproof.checks.shapes.causes import Cause
from ontoproof.checks.shapes.model import Result
from ontoproof.checks.shapes.reporting import Reporter
from ontoproof.rdf.graph import Graph
from ontoproof.rdf.terms import BlankNode, NamedNode, Triple
from ontoproof.rdf.vocab import RDFS, SKOS

_NODES_IN_A_QUERY = 1000
_SMALL_PAGE = 20_000


class RemoteReporter(Reporter):
    def _location(self, cause: Cause, leaves: list[Cause]) -> Location:
        return self._project.locate(cause.result.constraint.statement)

    def _related(self, cause: Cause, shown: Location, *, is_inner: bool) -> Iterator[Related]:
        for each in super()._related(cause, shown, is_inner=is_inner):
            yield each if each.file else Related.at(shown, f"on the server: {each.message}")


def wanted_for_messages(endpoint: Endpoint, results: Collection[Result], page: Graph) -> Graph:
    """What no shape reads but a message shows: labels, and the link between a record and a value that a query gave."""
    ends = [(result.focus, result.value) for result in results]
    nodes = {node for pair in ends for node in pair if node is not None}
    # Of a page, all that a nested shape may have met; of a large copy, only the next nodes.
    near = page if len(page) <= _SMALL_PAGE else [triple for node in nodes for triple in page.about(node)]
    nodes.update(node for triple in near for node in triple[::2])
    pairs = {
        (result.focus, result.value)
        for result in results
        if result.constraint.query and isinstance(result.focus, NamedNode)
        if result.value is not None and not isinstance(result.value, BlankNode)
        if not any(each[2] == result.value for each in page.about(result.focus))
    }
    triple = endpoint.in_data("?s ?p ?o")
    patterns = [
        f"{values(['?s'], zip(some))} {triple} FILTER (?p IN ({RDFS.label}, {SKOS.prefLabel}) && isLiteral(?o))"
        for some in pages({node for node in nodes if isinstance(node, NamedNode)}, _NODES_IN_A_QUERY)
    ]
    patterns += (f"{values(['?s', '?o'], some)} {triple}" for some in pages(pairs, _NODES_IN_A_QUERY))
    rows = (row for pattern in patterns for row in endpoint.select(f"SELECT ?s ?p ?o {{ {pattern} }}"))
    return Graph(cast("Triple", (row["s"], row["p"], row["o"])) for row in rows)
