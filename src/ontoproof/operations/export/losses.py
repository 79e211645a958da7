"""The report of what an export did not carry over."""

import json
from collections import defaultdict

from ontoproof.base.findings import counted
from ontoproof.operations.export.exporting import Export
from ontoproof.rdf.terms import Triple
from ontoproof.rdf.vocab import RDF
from ontoproof.workspace.project import Project

REPORT_VERSION = 1


def losses_as_text(project: Project, export: Export) -> list[str]:
    """A line for each property or class, with the number of its statements and the place of the first."""
    total = counted(len(export.stated), "statement")
    if not export.left_behind:
        return [f"Nothing was left behind, of {total}."]
    groups: dict[str, list[Triple]] = defaultdict(list)
    for triple in export.left_behind:
        _, predicate, value = triple
        groups[f"a {project.names.show(value)}" if predicate == RDF.type else project.names.show(predicate)].append(
            triple
        )
    width = max(map(len, groups))
    return [
        f"Not carried over: {len(export.left_behind):,} of {total}",
        *(
            f"  {name:<{width}} {len(triples):>7,}  first at {project.locate(project.earliest(triples))}"
            for name, triples in sorted(groups.items(), key=lambda group: (-len(group[1]), group[0]))
        ),
    ]


def losses_as_json(project: Project, export: Export, target: str) -> bytes:
    places = {triple: project.locate(triple) for triple in export.left_behind}
    statements = [
        {"statement": " ".join(map(str, triple)), "file": place.file, "line": place.line}
        for triple, place in sorted(places.items(), key=lambda item: (item[1].file or "", item[1].line or 0))
    ]
    report = {"version": REPORT_VERSION, "target": target, "statements": len(export.stated), "not_carried": statements}
    return json.dumps(report, ensure_ascii=False, indent=1).encode() + b"\n"
