"""Applying the shapes to data that is too large to copy, a page of focus nodes at a time."""

from collections import Counter
from collections.abc import Collection, Iterator, Set
from dataclasses import dataclass, field, replace

from ontoproof.base.findings import Finding
from ontoproof.base.reach import reachable
from ontoproof.checks.remote.constraint_queries import PreparedQueries, RemoteQueries
from ontoproof.checks.remote.dataset import Dataset
from ontoproof.checks.remote.endpoint import pages
from ontoproof.checks.remote.errors import NotChecked, Refused, TooLarge, Unavailable, Unsupported
from ontoproof.checks.remote.focus import Focus
from ontoproof.checks.remote.link_paths import LinkPaths
from ontoproof.checks.remote.lost_spellings import LostSpellings
from ontoproof.checks.remote.neighbourhood import Neighbourhood
from ontoproof.checks.remote.patterns import ranges_over_nodes
from ontoproof.checks.remote.probing import require_plain_queries
from ontoproof.checks.remote.reporting import RemoteReporter, wanted_for_messages
from ontoproof.checks.remote.server import Server, without_data
from ontoproof.checks.shapes.idle_queries import idle_queries
from ontoproof.checks.shapes.inputs import Inputs
from ontoproof.checks.shapes.model import Constraint, Fault, Shape, Target
from ontoproof.checks.shapes.queries import Queries
from ontoproof.checks.shapes.reporting import fault_findings, in_file_order
from ontoproof.checks.shapes.restating import properties_read
from ontoproof.checks.shapes.targets import target_findings
from ontoproof.checks.shapes.validator import Validator
from ontoproof.checks.shapes.wording import shape_name
from ontoproof.rdf.graph import Graph
from ontoproof.rdf.names import Names
from ontoproof.rdf.sparql.tree import Variable
from ontoproof.rdf.terms import Term, Triple, iri_of
from ontoproof.workspace.project import Project


@dataclass
class RemoteValidation:
    targeted: int
    findings: list[Finding] = field(default_factory=list)
    shapes_with_nodes: int = 0
    # In pages, a node counts once for each shape that met it, because no list of all the nodes is kept.
    focus_nodes: int = 0
    pages: int = 0
    finished: bool = True
    note: str = ""


def validate_in_pages(inputs: Inputs, server: Server, engine: str, page_size: int) -> RemoteValidation:
    """Of `inputs`, everything is used but its data files. Raises NotChecked if no shape can be checked."""
    inputs = replace(inputs, is_remote=True)
    dataset = Dataset(server.endpoint, without_data(inputs.project).graph, lambda graph: inputs.over(graph).data)
    return _Validation(inputs, server, dataset, engine, page_size).run()


def not_checked(project: Project, shapes: list[Shape], error: NotChecked) -> Finding:
    first, *others = shapes
    what = shape_name(first, project.names.show) + (f" and {len(others):,} more were" if others else " was")
    location = project.locate(first.statement, "subject")
    return error.rule.finding(f"{what} not checked: {error}", location, subject=iri_of(first.name), help=error.help)


def _with_inner(shape: Shape) -> Collection[Shape]:
    return reachable([shape], lambda each: each.uses)


class _Validation:
    def __init__(self, inputs: Inputs, server: Server, dataset: Dataset, engine: str, page_size: int) -> None:
        self._server, self._page_size = server, page_size
        self._inputs, self._dataset, self._engine = inputs.over(dataset.local), dataset, engine
        self._links = LinkPaths(dataset.local, restating=inputs.inference)
        self._queries = PreparedQueries(dataset, self._links, inputs.project.names)
        self._focus = Focus(dataset, self._links, self._queries)
        self._schema = without_data(inputs.project)
        self._faults: dict[Triple, Fault] = {}
        self._violations = Counter[Finding]()
        self._empty: set[Target] = set()
        self._outcome = RemoteValidation(len(inputs.shapes.targeted))

    def run(self) -> RemoteValidation:
        inputs, outcome, shapes = self._inputs, self._outcome, self._inputs.shapes.targeted
        unchecked: list[Finding] = []
        empty = self._empty
        for number, shape in enumerate(shapes):
            try:
                self._check_shape(shape)
            except NotChecked as error:
                outcome.finished = not isinstance(error, Unavailable)
                unchecked.append(not_checked(inputs.project, [shape] if outcome.finished else shapes[number:], error))
                if not outcome.finished:
                    break
            outcome.shapes_with_nodes += not empty.issuperset(shape.targets)
        busy = reachable((each for each in shapes if not empty.issuperset(each.targets)), lambda each: each.mentions)
        faults = fault_findings(
            inputs, [*inputs.shapes.faults, *self._faults.values(), *idle_queries(inputs, {})], busy.keys()
        )
        outcome.findings = [
            *in_file_order([*unchecked, *faults]),
            *in_file_order(self._violations.elements()),
            *in_file_order(target_findings(inputs, lambda _shape, target: set() if target in empty else None)),
        ]
        return outcome

    def _check_shape(self, shape: Shape) -> None:
        """What the server cannot be trusted with, or refuses, is done on a copy of what the shape reads."""
        queries = [each.query for part in _with_inner(shape) for each in part.constraints if each.query]
        try:
            for query in queries:
                self._queries.text(query, "")
        except Unsupported:
            if self._check_copy(shape):
                return
        focus_nodes = self._outcome.focus_nodes
        try:
            self._check_in_pages(shape)
        except (Unsupported, Refused):
            self._outcome.focus_nodes = focus_nodes
            if not self._check_copy(shape):
                raise

    def _check_copy(self, shape: Shape) -> bool:
        """False if that is too large."""
        shapes = _with_inner(shape)
        parts: list[Target | Constraint] = [*shape.targets, *(each for part in shapes for each in part.constraints)]
        read = properties_read(shapes)
        is_from_triples = not any(each.is_computed or each.kind == "targetNode" for each in shape.targets)
        this = Variable("this") if is_from_triples else None
        if read is None or any(each.query and ranges_over_nodes(each.query.parsed, this) for each in parts):
            return False
        try:
            copied = self._server.copied({lower for link in read for lower, _ in self._links.sources(link)})
        except TooLarge:
            return False
        for query in filter(None, (each.query for each in parts)):
            copied.lost.require_kept(query.parsed, query.arguments)
        fetched = Graph(copied.copy.triples)
        data = self._inputs.over(Graph.union([self._dataset.local, fetched])).data
        queries = Queries(self._inputs.shapes.graph, data)
        validator = Validator(self._inputs.shapes, data, self._engine, queries)
        selected = {target: validator.selected_by(shape, target) for target in shape.targets}
        self._faults = validator.faults | self._faults
        self._empty.update(target for target, nodes in selected.items() if nodes is not None and not nodes)
        self._check_page(shape, set[Term]().union(*filter(None, selected.values())), fetched, queries)
        return True

    def _check_in_pages(self, shape: Shape) -> None:
        require_plain_queries(self._dataset.endpoint)
        self._empty.update(filter(self._focus.is_empty, shape.targets))
        if self._empty.issuperset(shape.targets):
            return
        neighbourhood = Neighbourhood(shape, self._dataset, self._links)
        wanted = pages(self._focus.nodes(shape), self._page_size)
        for parts in self._dataset.endpoint.side_by_side(lambda page: [*self._fetched(neighbourhood, page)], wanted):
            for graph, nodes in parts:
                self._check_page(shape, nodes, graph, RemoteQueries(self._queries))
        if pattern := self._focus.blank_pattern(shape):
            try:
                graph, nodes = neighbourhood.of_blank_nodes(pattern)
            except TooLarge as error:
                raise Unsupported(f"its blank focus nodes cannot be split into pages; {error}") from None
            queries = RemoteQueries(self._queries)
            queries.find_blank_focus_by(shape, pattern)
            self._check_page(shape, nodes, graph, queries)

    def _fetched(self, neighbourhood: Neighbourhood, nodes: list[Term]) -> Iterator[tuple[Graph, Set[Term]]]:
        """A page whose neighbourhood is too large is halved."""
        try:
            graph = neighbourhood.of_nodes(nodes)
        except TooLarge as error:
            if not (half := len(nodes) // 2):
                raise Unsupported(f"for {self._schema.names.show(nodes[0])} alone {error}") from None
            yield from self._fetched(neighbourhood, nodes[:half])
            yield from self._fetched(neighbourhood, nodes[half:])
        else:
            yield graph, set(nodes)

    def _check_page(self, shape: Shape, nodes: Set[Term], fetched: Graph, queries: Queries) -> None:
        self._outcome.pages += 1
        self._outcome.focus_nodes += len(nodes)
        inputs = self._inputs.over(Graph.union([self._dataset.local, fetched]))
        lost = LostSpellings(self._dataset.endpoint.spellings, fetched, self._schema.names, self._dataset.local)
        guard = lost.guard(_with_inner(shape))
        validator = Validator(inputs.shapes, inputs.data, self._engine, queries, guard)
        results = set(validator.results(shape, nodes))
        self._faults = validator.faults | self._faults
        if not results:
            return
        described = Graph(queries.descriptions if isinstance(queries, RemoteQueries) else ())
        shown = [fetched, described, wanted_for_messages(self._dataset.endpoint, results, fetched)]
        project = replace(self._schema)
        project.names = Names(
            Graph.union([self._schema.whole_graph, *shown]),
            self._inputs.project.prefixes,
            project.config.ontology.languages,
        )
        inputs = self._inputs.over(Graph.union([self._dataset.local, *shown]))
        inputs.project = project
        reporter = RemoteReporter(inputs, Validator(inputs.shapes, inputs.data, self._engine, queries))
        # Results that would read the same, such as those reached from two pages, give one finding.
        self._violations |= Counter(
            finding for _, finding in {(each.focus, reporter.finding(each)) for each in results}
        )
