"""Fetching what a shape reads from some focus nodes.

It all comes in one answer, because only within an answer can a blank node be recognised again.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Set
from functools import partial
from typing import cast

from ontoproof.checks.remote.copying import RAISE_THE_BOUND
from ontoproof.checks.remote.dataset import Dataset
from ontoproof.checks.remote.endpoint import union, values
from ontoproof.checks.remote.errors import Unsupported
from ontoproof.checks.remote.link_paths import LinkPaths
from ontoproof.checks.remote.probing import require_all_of_sparql
from ontoproof.checks.remote.spellings import FLOATING
from ontoproof.checks.shapes import vocabulary
from ontoproof.checks.shapes.data_index import DataIndex
from ontoproof.checks.shapes.model import Shape
from ontoproof.checks.shapes.paths import follower
from ontoproof.rdf.graph import Graph
from ontoproof.rdf.sparql.paths import CompoundPath, Path, either, in_sequence, properties_in, single_step, spell_path
from ontoproof.rdf.sparql.reach import operators_in
from ontoproof.rdf.sparql.text import THIS
from ontoproof.rdf.terms import BlankNode, Literal, NamedNode, Term, Triple
from ontoproof.rdf.vocab import RDF

# The paths that lead, one after another, from a focus node to the nodes that something is read from.
Route = tuple[Path, ...]
# A route, and whether the statements point to the nodes at its end.
Place = tuple[Route, bool]


class Neighbourhood:
    def __init__(self, shape: Shape, dataset: Dataset, links: LinkPaths) -> None:
        self._dataset, self._links = dataset, links
        # The properties that are read at each place; None stands for all.
        self._reads: dict[Place, dict[NamedNode | None, None]] = defaultdict(dict)
        self._visited: set[tuple[Shape, Route]] = set()
        self._add_shape(shape, ())
        if any(operator in "*+?" for route, _ in self._reads for path in route for operator in operators_in(path)):
            require_all_of_sparql(dataset.endpoint)

    def of_nodes(self, focus: Collection[Term]) -> Graph:
        """No focus node is one of the server's blank nodes."""
        named = [node for node in focus if not isinstance(node, BlankNode)]
        if any(isinstance(node, Literal) for node in named) and self._reads:
            require_all_of_sparql(self._dataset.endpoint)
        return self._fetch(values([THIS], zip(named)), set(focus), [])[0]

    def of_blank_nodes(self, pattern: str) -> tuple[Graph, Set[Term]]:
        """The blank nodes that the pattern gives $this, which cannot be named and so cannot be paged."""
        # With no IRI, a record is known by its class and by what leads to it.
        naming = [pattern, _branch(pattern, THIS, [RDF.type], False), _branch(pattern, THIS, [None], True)]
        return self._fetch(pattern, set(), naming)

    def _fetch(self, start: str, given: Set[Term], naming: list[str]) -> tuple[Graph, Set[Term]]:
        # A subquery for each ?node once would make Oxigraph scan a whole property after all but the shortest paths.
        branches = [
            _branch(f"{start} {THIS} {spell_path(in_sequence(route))} ?node .", "?node", links, backwards)
            if route
            else _branch(start, THIS, links, backwards)
            for (route, backwards), links in self._reads.items()
        ]
        detours: dict[Place, set[Term]] = defaultdict(set)
        while True:
            further = [
                _branch(values(["?node"], zip(nodes)), "?node", self._reads[place], place[1])
                for place, nodes in detours.items()
            ]
            graph, found = self._statements([*branches, *further, *naming], with_focus=bool(naming))
            missed = self._reached_through_the_ontology(graph, given | found)
            if all(nodes <= detours.get(place, set()) for place, nodes in missed.items()):
                return graph, found
            for place, nodes in missed.items():
                detours[place] |= nodes

    def _statements(self, branches: list[str], *, with_focus: bool) -> tuple[Graph, Set[Term]]:
        if not branches:
            return Graph(), set()
        query = f"SELECT DISTINCT ?s ?p ?o {THIS * with_focus} {{ {union(branches)} }}"
        endpoint = self._dataset.endpoint
        rows = endpoint.select(query)
        held = (row.get("o") for row in rows)
        if any(isinstance(each, Literal) and each.datatype in FLOATING for each in held) and endpoint.spellings.rounds:
            raise Unsupported("the server rounds floating-point numbers", RAISE_THE_BOUND)
        triples = (cast("Triple", (row["s"], row["p"], row["o"])) for row in rows if "p" in row)
        return Graph(triples), {row["this"] for row in rows if "this" in row}

    def _reached_through_the_ontology(self, fetched: Graph, focus: Set[Term]) -> Mapping[Place, Set[Term]]:
        """The nodes that the server did not reach, because the way to them takes a statement that it lacks."""
        local = self._dataset.local
        places = [
            place
            for place in self._reads
            if any(link in local.predicates for path in place[0] for link in properties_in(path))
        ]
        if not places:
            return {}
        there, everywhere = DataIndex(fetched), DataIndex(Graph.union([local, fetched]))
        missed = {}
        for place in places:
            nodes = _ends(place[0], everywhere, focus) - _ends(place[0], there, focus)
            blank = {node for node in nodes if isinstance(node, BlankNode)}
            if any(fetched.about(node) or fetched.referring_to(node) for node in blank):
                raise Unsupported(
                    "a path leads through the ontology to a blank node on the server, which cannot be followed",
                    "Load the ontology into the server, or give the node an IRI.",
                )
            missed[place] = nodes - blank
        return missed

    def _add_shape(self, shape: Shape, route: Route) -> None:
        if (shape, route) in self._visited:
            return
        self._visited.add((shape, route))
        together = sorted(shape.cycle, key=lambda each: str(each.node)) or [shape]
        # Shapes that use one another may be applied wherever any number of their paths lead.
        if shape.cycle and (paths := [self._links.expanded(each.path) for each in together if each.path]):
            route = (*route, CompoundPath("*", (either(paths),)))
        for each in together:
            to_values = self._add_constraints(each, route)
            for inner in each.uses:
                if inner not in shape.cycle:
                    self._add_shape(inner, to_values)

    def _add_constraints(self, shape: Shape, route: Route) -> Route:
        """Returns the route to the shape's values."""
        to_values = route
        if shape.path:
            self._add_path(path := self._links.expanded(shape.path), route)
            to_values = (*route, path)
        for constraint in shape.constraints:
            if constraint.kind == "class":
                self._add_path(self._links.expanded(RDF.type), to_values)
            elif constraint.kind in vocabulary.PAIRS and isinstance(constraint.argument, NamedNode):
                self._add_path(self._links.expanded(constraint.argument), route)
            elif constraint.kind == "closed":
                self._reads[to_values, False][None] = None
                for link in self._links.properties_in_axioms():
                    self._add_path(self._links.expanded(link), to_values)
        return to_values

    def _add_path(self, path: Path, route: Route) -> None:
        if single := single_step(path):
            self._reads[route, single[1]][single[0]] = None
            return
        assert isinstance(path, CompoundPath)
        if path.operator in "*+":
            route = (*route, CompoundPath("*", path.parts))
        for number, part in enumerate(path.parts):
            self._add_path(part, (*route, *path.parts[:number]) if path.operator == "/" else route)


def _branch(start: str, node: str, links: Iterable[NamedNode | None], backwards: bool) -> str:
    """A pattern that binds ?s ?p ?o to the statements of the nodes that `start` gives the variable `node`."""
    links = list(links)
    link = links[0] if len(links) == 1 and links[0] else "?p"
    pattern = f"?s {link} {node} BIND ({node} AS ?o)" if backwards else f"{node} {link} ?o BIND ({node} AS ?s)"
    if link != "?p":
        pattern += f" BIND ({link} AS ?p)"
    elif None not in links:
        pattern += f" FILTER (?p IN ({', '.join(map(str, links))}))"
    return f"{start} {pattern}"


def _ends(route: Route, index: DataIndex, focus: Set[Term]) -> set[Term]:
    follow = follower(
        in_sequence(route),
        lambda link, backwards: (
            partial(index.graph.subjects, link) if backwards else partial(index.graph.objects, predicate=link)
        ),
    )
    return {end for node in focus for end in follow(node)}
