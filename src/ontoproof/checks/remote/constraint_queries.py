"""Running the queries of constraints and targets on the server, because they may read anything."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence, Set
from contextlib import contextmanager
from typing import cast

from ontoproof.base.reach import reachable
from ontoproof.checks.remote.binding import can_bind_all_at_once, grouping_edits, groups_to_bind
from ontoproof.checks.remote.dataset import Dataset
from ontoproof.checks.remote.endpoint import pages, values
from ontoproof.checks.remote.errors import NotChecked, TooLarge, Unsupported
from ontoproof.checks.remote.link_paths import LinkPaths
from ontoproof.checks.remote.patterns import without_prologue
from ontoproof.checks.remote.probing import require_exact
from ontoproof.checks.remote.rewriting import rewritten
from ontoproof.checks.shapes.model import Fault, Query, Row, Shape
from ontoproof.checks.shapes.queries import Queries
from ontoproof.rdf.graph import Graph
from ontoproof.rdf.names import Names
from ontoproof.rdf.sparql.parsing import parse_query
from ontoproof.rdf.sparql.text import THIS, QueryText
from ontoproof.rdf.sparql.tree import InGraph, Pattern, Variable
from ontoproof.rdf.sparql.walking import empty_routes
from ontoproof.rdf.terms import BlankNode, Term, Triple
from ontoproof.rdf.vocab import RDF

_NODES_IN_A_QUERY = 500
# Stands in a prepared query wherever its variables are to be given their values.
_BINDINGS = "VALUES ?_bindings { <urn:ontoproof:bindings> }"
_BLANK = "it needs the server to run a query for a blank node, which no query can name"


class PreparedQueries:
    """The queries of the shapes, each rewritten once."""

    def __init__(self, dataset: Dataset, links: LinkPaths, names: Names) -> None:
        self._names = names
        self.endpoint, self._dataset, self._links = dataset.endpoint, dataset, links
        self._texts: dict[Query, str] = {}

    def target_pattern(self, query: Query) -> str:
        return f"{{ SELECT {THIS} {{ {self.text(query, '', is_target=True)} }} }}"

    def text(self, query: Query, bindings: str, *, is_target: bool = False) -> str:
        """`bindings` is a pattern that gives $this, and $value, their values. Raises NotChecked."""
        if query not in self._texts:
            self._texts[query] = self._prepared(query, is_target=is_target)
        return self._texts[query].replace(_BINDINGS, f"{bindings} {_bound_to(query.arguments)}")

    def _prepared(self, query: Query, *, is_target: bool) -> str:
        if query.parsed.find(InGraph):
            raise Unsupported("it reads $shapesGraph, which the server does not have")
        require_exact(self._dataset, query.parsed, query.arguments, self._names)
        pre_bound = {*query.arguments, *["this"] * (not is_target)}
        plain = parse_query(without_prologue(query.parsed, query.prefixes), pre_bound=pre_bound)
        groups = groups_to_bind(plain, every=bool(query.arguments) or query.is_ask) if pre_bound else []
        edits = [(group.at + 1, group.at + 1, f" {_BINDINGS} ") for group in groups]
        marked = QueryText(plain.text).edited([*edits, *grouping_edits(plain, pre_bound)])
        return rewritten(marked, self._dataset, self._links, classes=False, as_set=True)


class RemoteQueries(Queries):
    """For one page of focus nodes."""

    def __init__(self, prepared: PreparedQueries) -> None:
        super().__init__(Graph(), Graph())
        self._remote, self._endpoint = prepared, prepared.endpoint
        self._known: dict[Query, dict[Term, list[Row]]] = defaultdict(dict)
        self._blank_focus: dict[Query, str] = {}
        # The classes of the blank nodes that the queries reported, and what leads to them.
        self.descriptions: list[Triple] = []

    def find_blank_focus_by(self, shape: Shape, pattern: str) -> None:
        """The shape's own queries can find its blank focus nodes again, as their rows need match no other answer."""
        inner = [each.shapes[0] for each in shape.constraints if each.kind == "property" and not shape.path]
        others = (each for each in shape.constraints if each.kind != "property" or shape.path)
        starts = [
            *(used for each in others for used in (*each.shapes, *each.siblings)),
            *(used for each in inner for used in each.uses),
        ]
        nested = reachable(starts, lambda each: each.uses)
        constraints = (constraint for each in (shape, *inner) if each not in nested for constraint in each.constraints)
        self._blank_focus = {each.query: pattern for each in constraints if each.query}

    def _rows_by_focus(self, query: Query, focus: Set[Term]) -> Iterable[tuple[Term, Sequence[Row]]]:
        with _as_fault(query):
            if query in self._blank_focus and can_bind_all_at_once(query.parsed):
                return self._for_blank_focus(query)
            known = self._known[query]
            for page in pages(focus - known.keys(), _NODES_IN_A_QUERY if can_bind_all_at_once(query.parsed) else 1):
                known |= self._for_nodes(query, page)
            return [(node, known[node]) for node in focus]

    def _for_nodes(self, query: Query, nodes: list[Term]) -> dict[Term, list[Row]]:
        if any(isinstance(node, BlankNode) for node in nodes):
            raise Unsupported(_BLANK)
        text = self._remote.text(query, values([THIS], zip(nodes)))
        if _may_stay_at_focus(query):
            self._require_on_server(nodes)
        try:
            rows = self._endpoint.select(text)
        except TooLarge:
            if not (half := len(nodes) // 2):
                raise
            return self._for_nodes(query, nodes[:half]) | self._for_nodes(query, nodes[half:])
        found: dict[Term, list[Row]] = {node: [] for node in nodes}
        for row in rows:
            if (node := row.get("this") if nodes[1:] else nodes[0]) not in found:
                raise Unsupported("the server answered about a node that it was not asked about")
            found[node].append(row)
        return found

    def _require_on_server(self, nodes: list[Term]) -> None:
        """A path of no steps matches only the nodes that the server holds."""
        absent = f"FILTER NOT EXISTS {{ {THIS} ?p ?o }} FILTER NOT EXISTS {{ ?s ?p {THIS} }}"
        for row in self._endpoint.select(f"SELECT {THIS} {{ {values([THIS], zip(nodes))} {absent} }} LIMIT 1"):
            raise Unsupported(
                f"it has a path of perhaps no steps from {row['this']}, a node that the server does not have",
                "Load the ontology into the server, or correct the target.",
            )

    def _for_blank_focus(self, query: Query) -> Iterable[tuple[Term, Sequence[Row]]]:
        inner = self._remote.text(query, self._blank_focus[query])
        naming = f"OPTIONAL {{ {THIS} a ?_class }} OPTIONAL {{ ?_holder ?_link {THIS} }}"
        found: dict[Term, list[Row]] = defaultdict(list)
        for row in self._endpoint.select(f"SELECT * {{ {{ {inner} }} {naming} }}"):
            node = row["this"]
            found[node].append({name: term for name, term in row.items() if name not in ("_class", "_holder", "_link")})
            triples = ((node, RDF.type, row.get("_class")), (row.get("_holder"), row.get("_link"), node))
            self.descriptions += (cast("Triple", triple) for triple in triples if None not in triple)
        return found.items()

    def _holds(self, query: Query, bindings: Row) -> bool:
        with _as_fault(query):
            return self._endpoint.ask(self._remote.text(query, _bound_to(bindings)))


def _bound_to(bindings: Mapping[str, Term]) -> str:
    if any(isinstance(term, BlankNode) for term in bindings.values()):
        raise Unsupported(_BLANK)
    return values([f"?{name}" for name in bindings], [list(bindings.values())]) if bindings else ""


def _may_stay_at_focus(query: Query) -> bool:
    return any(
        Variable("this") in (each.subject, each.value)
        and not isinstance(each.verb, Variable)
        and empty_routes(each.verb)
        for each in query.parsed.find(Pattern)
    )


@contextmanager
def _as_fault(query: Query) -> Iterator[None]:
    try:
        yield
    except NotChecked as error:
        raise Fault(f"the query was not checked: {error}", query.statement, error.help, rule=error.rule) from None
