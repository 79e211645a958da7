"""Which files are meant to hold shapes. A project with none need not load the engine."""

from ontoproof.checks.shapes.vocabulary import mistaken_namespace
from ontoproof.rdf.graph import Graph
from ontoproof.workspace.project import Project
from ontoproof.workspace.shape_discovery import holds_shapes


def is_meant_as_shapes(graph: Graph) -> bool:
    return holds_shapes(graph) or any(map(mistaken_namespace, graph.predicates))


def may_have_shapes(project: Project) -> bool:
    return any(is_meant_as_shapes(source.graph) for source in project.sources)
