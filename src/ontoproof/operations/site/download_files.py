"""The ontology, its shapes, data and mappings as files to take away."""

from collections.abc import Iterable, Mapping, Sequence

from ontoproof.base.errors import OntoproofError
from ontoproof.checks.alignment.sssom import sssom_files
from ontoproof.operations.site.content import Content
from ontoproof.rdf.serialising import serialise
from ontoproof.rdf.terms import Triple
from ontoproof.syntax.source import Role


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
