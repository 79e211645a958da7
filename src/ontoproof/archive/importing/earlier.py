"""What a project's other data files say already, so that a later import agrees with them."""

from collections.abc import Iterable
from pathlib import Path

from ontoproof.archive.importing.entities import AGENT_KINDS, comparable
from ontoproof.archive.importing.spelling import PREFIXES, text
from ontoproof.archive.importing.spool import Spool
from ontoproof.archive.terms import ARCH
from ontoproof.base import files
from ontoproof.base.errors import OntoproofError
from ontoproof.rdf.graph import Graph
from ontoproof.rdf.terms import Literal, NamedNode, Term, Triple
from ontoproof.rdf.vocab import RDF, SKOS
from ontoproof.syntax.skimming import skim
from ontoproof.workspace.config import CONFIG_NAME
from ontoproof.workspace.layout import Layout, find_layout

FROM_ATOM = "Converted from a CSV file of AtoM."
_FOCUS, _PREFERRED = NamedNode(PREFIXES["foaf"] + "focus"), NamedNode(PREFIXES["skosxl"] + "prefLabel")
_LABELS = (SKOS.prefLabel, NamedNode(PREFIXES["madsrdf"] + "authoritativeLabel"))
_KINDS = {ARCH[kind.removeprefix("arch:")]: kind for kind in AGENT_KINDS.values()}
_DESCRIPTIONS = (ARCH.MetadataFile, ARCH.AgentRecord)
_RECALLED = {*_LABELS, _FOCUS, _PREFERRED, ARCH.hasName, ARCH.hasMainSegment, ARCH.hasSortKey, ARCH.inRelationTo}


def layout_around(output: Path) -> Layout:
    """That of the project into which a file is written; an empty one if it is in no project that opens."""
    root = next((folder for folder in output.absolute().parents if files.is_file(folder / CONFIG_NAME)), None)
    try:
        return find_layout([root]) if root else Layout()
    except OntoproofError:
        return Layout()


def read_earlier(path: Path) -> Graph:
    """Only what `recall_earlier` looks at."""

    def is_recalled(triple: Triple) -> bool:
        _, link, value = triple
        if link == RDF.type:
            return value in _KINDS or value in _DESCRIPTIONS
        if link == ARCH.hasSummary:
            return isinstance(value, Literal) and value.value == FROM_ATOM
        return link in _RECALLED

    return skim(path, is_recalled)


def recall_earlier(spool: Spool, graphs: Iterable[Graph], base: str, *, by_name: bool = False) -> None:
    """A fault in one of these files is the gate's to report.

    AtoM's files have nothing but a name for an agent. So `by_name` is for them, and holds of what was made from them.
    """
    for graph in graphs:
        if by_name or any(each.value == FROM_ATOM for each in graph.distinct_objects(ARCH.hasSummary)):
            _recall_names(spool, graph, base)
        for subject, predicate, value in graph:
            if predicate in _LABELS and isinstance(value, Literal) and subject.value.startswith(base):
                spool.remember("imported label", str(subject), text(value.value, value.language or ""))
            elif predicate == RDF.type and isinstance(value, NamedNode) and value in _KINDS:
                spool.remember("imported agent", str(subject), _KINDS[value])
            elif predicate == RDF.type and value in _DESCRIPTIONS:
                spool.remember("imported description", str(subject))


def _recall_names(spool: Spool, graph: Graph, base: str) -> None:
    names = [(agent, name) for agent, _, name in graph.with_predicate(ARCH.hasName)]
    for record, _, agent in graph.with_predicate(_FOCUS):
        spool.remember("agent with record", str(agent))
        # The heading, which may be inverted.
        keys = follow(graph, record, _PREFERRED, ARCH.hasMainSegment, ARCH.hasSortKey)
        names += ((agent, key) for key in keys if isinstance(agent, NamedNode))
    for agent, name in names:
        if agent.value.startswith(f"{base}agent/") and not graph.objects(agent, ARCH.inRelationTo):
            spool.remember("imported name", comparable(name.value), str(agent))


def follow(graph: Graph, start: Term, *path: NamedNode) -> list[Term]:
    nodes = [start]
    for step in path:
        nodes = [value for node in nodes for value in graph.objects(node, step)]
    return nodes
