"""The paths of shapes: reading them and following them."""

from collections.abc import Callable, Collection, Iterable
from functools import partial

from ontoproof.base.reach import reachable
from ontoproof.checks.shapes.model import Fault
from ontoproof.rdf.graph import Graph
from ontoproof.rdf.sparql.paths import CompoundPath, Path, inverse, single_step
from ontoproof.rdf.terms import Literal, NamedNode, Term, Triple
from ontoproof.rdf.vocab import RDF, SH

OPERATORS = {
    "^": SH.inversePath,
    "|": SH.alternativePath,
    "*": SH.zeroOrMorePath,
    "+": SH.oneOrMorePath,
    "?": SH.zeroOrOnePath,
}
_HELP = "A path is a property, a list of two or more paths, or a node such as `[ sh:inversePath ex:p ]`."

# For a property, followed backwards if the flag is set, a function from a node to its neighbours, if it has any.
Step = Callable[[NamedNode, bool], Callable[[Term], Collection[Term] | None]]


def read_path(graph: Graph, statement: Triple, within: tuple[Term, ...] = ()) -> Path:
    """The path that is the object of `statement`."""
    node = statement[2]
    if isinstance(node, NamedNode) and node != RDF.nil:
        return node
    if isinstance(node, Literal):
        raise Fault(f"the path {node} is a literal", statement, _HELP)
    if node in within:
        raise Fault("the path contains itself", statement, _HELP)
    within = (*within, node)
    if node == RDF.nil or graph.outgoing(node, RDF.first):
        return CompoundPath("/", _read_list(graph, statement, within))
    found = [(operator, triple) for operator, link in OPERATORS.items() for triple in graph.outgoing(node, link)]
    if len(found) != 1:
        raise Fault(f"the path has {'more than one' if found else 'no'} path operator", statement, _HELP)
    operator, inner = found[0]
    if operator == "|":
        return CompoundPath("|", _read_list(graph, inner, within))
    part = read_path(graph, inner, within)
    return inverse(part) if operator == "^" else CompoundPath(operator, (part,))


def _read_list(graph: Graph, statement: Triple, within: tuple[Term, ...]) -> tuple[Path, ...]:
    members = (graph.list_triples(statement[2]) or [])[::2]
    if len(members) < 2:
        raise Fault("the path needs a well-formed list of two or more paths here", statement, _HELP)
    return tuple(read_path(graph, member, within) for member in members)


def follower(path: Path, step: Step) -> Callable[[Term], Collection[Term]]:
    """A function from a node to the nodes that the path leads to, each once."""
    if single := single_step(path):
        neighbours = step(*single)
        return lambda node: neighbours(node) or ()
    assert isinstance(path, CompoundPath)
    parts = [follower(part, step) for part in path.parts]
    first = parts[0]

    def in_sequence(start: Term) -> Collection[Term]:
        nodes: Collection[Term] = (start,)
        for part in parts:
            nodes = {reached for node in nodes for reached in part(node)}
        return nodes

    ways: dict[str, Callable[[Term], Collection[Term]]] = {
        "/": in_sequence,
        "|": lambda node: {reached for part in parts for reached in part(node)},
        "?": lambda node: {node, *first(node)},
        "*": lambda node: reachable([node], first),
        "+": lambda node: reachable(nearest, first) if (nearest := first(node)) else (),
    }
    return ways[path.operator]


def last_statements(graph: Graph, path: Path, start: Term) -> dict[Term, Triple | None]:
    """Each node that the path leads to, with the statement by which it arrives there."""
    arrivals: dict[Term, Triple] = {}

    def neighbours(link: NamedNode, backwards: bool, node: Term) -> Collection[Term]:
        triples: Iterable[Triple] = graph.incoming(link, node) if backwards else graph.outgoing(node, link)
        reached = {triple[0 if backwards else 2]: triple for triple in triples}
        for end, triple in reached.items():
            # The least, so that the choice does not depend on the order of a set.
            arrivals[end] = min(triple, arrivals[end], key=str) if end in arrivals else triple
        return reached

    follow = follower(path, lambda link, backwards: partial(neighbours, link, backwards))
    return {node: arrivals.get(node) for node in follow(start)}
