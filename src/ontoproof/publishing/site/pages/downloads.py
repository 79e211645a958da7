"""The ontology, its shapes, data and mappings as files to take away."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import PurePosixPath

from ontoproof.alignment.sssom import sssom_files
from ontoproof.errors import OntoproofError
from ontoproof.publishing.site.content import Content
from ontoproof.publishing.site.edition import Edition
from ontoproof.publishing.site.page import Page
from ontoproof.rdf.serialising import serialise
from ontoproof.rdf.terms import Triple
from ontoproof.sources.source import Role

PAGE = "downloads.html"
_FORMATS = {".ttl": "Turtle", ".rdf": "RDF/XML", ".jsonld": "JSON-LD", ".tsv": "SSSOM"}


def download_files(content: Content, extracts: Mapping[str, Sequence[Triple]]) -> tuple[dict[str, bytes], list[str]]:
    """The files by their path in the site, and why any is missing. `extracts` are more graphs, by name."""
    project = content.project
    wholes: dict[str, Iterable[Triple]] = {"ontology": content.merged.graph, **extracts}
    graphs = {name + suffix: graph for name, graph in wholes.items() for suffix in (".ttl", ".rdf", ".jsonld")}
    if project.layout.root:
        for name, role in (("shapes.ttl", Role.SHAPES), ("data.ttl", Role.DATA)):
            if (sources := project.sources_in(role)) and (role != Role.DATA or content.settings.publish_data):
                graphs[name] = project.graph_of(sources)
    files, omissions = {}, []
    for name, graph in graphs.items():
        try:
            files[name] = serialise(graph, name, project.prefixes)
        # The RDF/XML writer refuses some predicates with an OSError.
        except (OntoproofError, OSError) as error:
            why = str(error).removeprefix(f"{name}: ").partition("; write")[0]
            omissions.append(f"the site does not offer {name}: {why}")
    return {f"downloads/{name}": data for name, data in (files | sssom_files(project)).items()}, omissions


def offered(files: Mapping[str, bytes], name: str) -> list[tuple[str, str]]:
    """The syntax and the path of each file that has one graph."""
    return [(_FORMATS[path.suffix], str(path)) for path in map(PurePosixPath, files) if path.stem == name]


def pages(edition: Edition, files: Mapping[str, bytes]) -> Iterator[Page]:
    groups: dict[str, list[tuple[PurePosixPath, str, int]]] = {}
    for name, data in files.items():
        path = PurePosixPath(name)
        group = "mappings" if path.suffix == ".tsv" else path.stem
        groups.setdefault(group, []).append((path, _FORMATS[path.suffix], -(-len(data) // 1000)))
    yield Page(PAGE, edition.say("page.downloads"), "downloads.html", {"groups": groups})
