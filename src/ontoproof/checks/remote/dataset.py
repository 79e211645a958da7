"""What is checked: the server's default graph together with the project's ontology, which the server need not hold."""

from collections.abc import Callable
from typing import cast

from ontoproof.base.reach import reachable
from ontoproof.checks.remote.endpoint import Endpoint, pages, union, values
from ontoproof.rdf.graph import Graph
from ontoproof.rdf.terms import BlankNode, NamedNode, Term, Triple
from ontoproof.rdf.vocab import OWL, RDFS

# The server's own statements with these are read at the start, and count as part of the ontology.
SCHEMA_LINKS = (RDFS.subClassOf, RDFS.subPropertyOf, OWL.inverseOf, OWL.equivalentProperty)
_STATEMENTS_IN_A_QUERY = 1000


class Dataset:
    def __init__(self, endpoint: Endpoint, ontology: Graph, entail: Callable[[Graph], Graph]) -> None:
        """`entail` adds to a graph what is to be inferred within it. Raises NotChecked."""
        branches = union(f"{endpoint.in_data(f'?s {link} ?o')} BIND ({link} AS ?p)" for link in SCHEMA_LINKS)
        rows = endpoint.select(f"SELECT DISTINCT ?s ?p ?o {{ {branches} FILTER (isIRI(?s) && isIRI(?o)) }}")
        schema = Graph(cast("Triple", (row["s"], row["p"], row["o"])) for row in rows)
        self.endpoint, self.local = endpoint, Graph.union([ontology, schema])
        self.entailed = entail(self.local)
        self._lacking: dict[tuple[Graph, NamedNode], bool] = {}

    def classes_under(self, kind: Term) -> list[NamedNode]:
        """The class itself and the named classes below it."""
        below = reachable([kind], lambda above: self.entailed.subjects(RDFS.subClassOf, above))
        return [each for each in below if isinstance(each, NamedNode)]

    def server_lacks(self, graph: Graph, link: NamedNode) -> bool:
        """Whether the graph has a statement with this property, and no blank node, that the server has not."""
        if (graph, link) not in self._lacking:
            pairs = (
                (subject, value)
                for subject, _, value in graph.with_predicate(link)
                if not isinstance(subject, BlankNode) and not isinstance(value, BlankNode)
            )
            self._lacking[graph, link] = any(
                self.endpoint.ask(f"ASK {{ {values(('?s', '?o'), page)} FILTER NOT EXISTS {{ ?s {link} ?o }} }}")
                for page in pages(pairs, _STATEMENTS_IN_A_QUERY)
            )
        return self._lacking[graph, link]
