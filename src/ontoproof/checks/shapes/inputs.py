"""The shapes of a project, and the graph that they are applied to."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

from ontoproof.checks.shapes.discovery import is_meant_as_shapes
from ontoproof.checks.shapes.inferring import Inference, Origin, Restate
from ontoproof.checks.shapes.model import Shape, Shapes
from ontoproof.checks.shapes.reading import read_shapes
from ontoproof.checks.shapes.restating import Restatements, properties_read
from ontoproof.checks.shapes.tracing import Tracer
from ontoproof.checks.shapes.validator import Guard
from ontoproof.rdf.graph import Graph
from ontoproof.rdf.terms import Triple
from ontoproof.syntax.source import Role
from ontoproof.workspace.project import Project


@dataclass(eq=False)
class Inputs:
    project: Project
    shapes_graph: Graph
    stated_data: Graph
    inference: bool = False
    # Whether the data is in a server, of which `stated_data` is only a part.
    is_remote: bool = False
    # Told of each shape whose rules are about to run.
    on_shape: Callable[[Shape], None] = lambda _shape: None
    guard: Guard | None = None

    @classmethod
    def of(cls, project: Project) -> "Inputs":
        shapes = project.graph_of(source for source in project.sources if is_meant_as_shapes(source.graph))
        return cls(project, shapes, project.graph, project.config.shapes.inference)

    @cached_property
    def shapes(self) -> Shapes:
        return read_shapes(
            self.shapes_graph,
            self.stated_data,
            lambda term: self.project.names.show(term),
            with_rules=self.project.config.shapes.rules,
            for_server=self.is_remote,
        )

    @cached_property
    def before_rules(self) -> Graph:
        if not self.inference:
            return self.stated_data
        return self._restatements.added_to_graph(properties_read(self.shapes.all, self.shapes.rules))

    @cached_property
    def by_rules(self) -> Inference:
        """It may take any time, so it is first asked for under the time limit."""
        restate: Restate = self._restatements.of_more if self.inference else lambda _triples: {}
        return Inference(self.shapes, self.before_rules, restate, self.on_shape)

    @property
    def data(self) -> Graph:
        return self.by_rules.graph

    def over(self, data: Graph) -> "Inputs":
        """The very same shapes, for other data."""
        other = replace(self, stated_data=data)
        other.shapes = self.shapes
        return other

    def trace(self, triple: Triple) -> tuple[list[Origin], list[Triple]]:
        """What rules did to give a triple of `data`, and the statements in the files behind it, the likeliest first."""
        inferred, premises = self._tracer.trace(triple) if triple in self.by_rules.origins else ([], [triple])
        stated = dict.fromkeys(map(self._restatements.stated, premises) if self.inference else premises)
        if not inferred:
            return [], list(stated)

        def rank(each: Triple) -> tuple[bool, ...]:
            source = self.project.source_of(each)
            is_data = source is not None and source.role == Role.DATA
            return self.project.is_imported(each), not is_data, triple[2] not in each, triple[0] not in each

        return inferred, sorted(stated, key=rank)

    def stated(self, triple: Triple) -> Triple:
        inferred, stated = self.trace(triple)
        return stated[0] if stated else inferred[0].rule.statement

    @cached_property
    def _tracer(self) -> Tracer:
        return Tracer(self.shapes, self.by_rules)

    @cached_property
    def _restatements(self) -> Restatements:
        return Restatements(self.stated_data)
