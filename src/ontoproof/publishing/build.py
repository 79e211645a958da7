"""What `ontoproof build` writes."""

from ontoproof.alignment.sssom import sssom_files
from ontoproof.findings import Report
from ontoproof.publishing.merge import merge
from ontoproof.publishing.site.assembly import make_site
from ontoproof.rdf.serialising import serialise
from ontoproof.stages.stage import Run


def build_files(run: Run, report: Report) -> dict[str, bytes]:
    """The files of a build, by relative path."""
    return {
        "ontology.ttl": serialise(merge(run.project).graph, "ontology.ttl", run.project.prefixes),
        **{f"mappings/{name}": content for name, content in sssom_files(run.project).items()},
        **{f"site/{name}": content for name, content in make_site(run, report).files.items()},
    }
