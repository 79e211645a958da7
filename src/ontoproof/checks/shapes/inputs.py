"""The shapes of a project, and the graph that they are applied to."""

from dataclasses import dataclass, replace
from functools import cached_property

from ontoproof.checks.shapes.model import Shapes
from ontoproof.checks.shapes.reading import read_shapes
from ontoproof.checks.shapes.restating import Restatements, properties_read
from ontoproof.checks.shapes.vocabulary import mistaken_namespace
from ontoproof.rdf.graph import Graph
from ontoproof.rdf.terms import Triple
from ontoproof.workspace.project import Project
from ontoproof.workspace.shape_discovery import holds_shapes


def is_meant_as_shapes(graph: Graph) -> bool:
    return holds_shapes(graph) or any(map(mistaken_namespace, graph.predicates))


@dataclass(eq=False)
class Inputs:
    project: Project
    shapes_graph: Graph
    stated_data: Graph
    inference: bool = False

    @classmethod
    def of(cls, project: Project) -> "Inputs":
        shapes = project.graph_of(source for source in project.sources if is_meant_as_shapes(source.graph))
        return cls(project, shapes, project.graph, project.config.shapes.inference)

    @cached_property
    def shapes(self) -> Shapes:
        return read_shapes(self.shapes_graph, self.stated_data, lambda term: self.project.names.show(term))

    @cached_property
    def data(self) -> Graph:
        return self._restatements.added_to_graph(properties_read(self.shapes)) if self.inference else self.stated_data

    def over(self, data: Graph) -> "Inputs":
        """The very same shapes, for other data."""
        other = replace(self, stated_data=data)
        other.shapes = self.shapes
        return other

    def stated(self, triple: Triple) -> Triple:
        return self._restatements.stated(triple) if self.inference else triple

    @cached_property
    def _restatements(self) -> Restatements:
        return Restatements(self.stated_data)
