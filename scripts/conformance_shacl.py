"""Runs the W3C SHACL test suite through Ontoproof's own reader, validator and shapes stage.

Each result is compared: its focus node, path, value, shape, component and severity, and how often it occurs.
"""

import argparse
import os
import sys
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import urlparse
from urllib.request import url2pathname

from ontoproof.base.findings import Finding
from ontoproof.checks.shapes.inputs import Inputs
from ontoproof.checks.shapes.paths import read_path
from ontoproof.checks.shapes.rules.broken_shape import BROKEN_SHAPE
from ontoproof.checks.shapes.rules.shape_violation import SHAPE_VIOLATION
from ontoproof.checks.shapes.rules.shapes_timeout import SHAPES_TIMEOUT
from ontoproof.checks.shapes.validation import run_validation
from ontoproof.checks.shapes.validator import Validator
from ontoproof.rdf.terms import Term
from ontoproof.rdf.vocab import SH, Namespace
from ontoproof.workspace.project import Project, load_project

MF = Namespace("http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#")
SHT = Namespace("http://www.w3.org/ns/shacl-test#")
ENGINES = ("native", "pyshacl")
RESULT_PARTS = (SH.focusNode, SH.value, SH.sourceShape, SH.sourceConstraintComponent, SH.resultSeverity)


@dataclass
class Case:
    name: str
    inputs: Inputs
    # None where validation must fail to give a verdict.
    expected: Counter[tuple[object, ...]] | None


def path_of(iri: Term) -> Path:
    return Path(url2pathname(urlparse(iri.value).path))


def cases(manifest: Path) -> Iterator[Case]:
    graph = load_project([manifest]).sources[0].graph
    for _, _, included in graph.with_predicate(MF.include):
        yield from cases(path_of(included))
    for _, _, entries in graph.with_predicate(MF.entries):
        for entry in graph.items(entries):
            action = graph.value(entry, MF.action)
            files = [path_of(graph.value(action, link)) for link in (SHT.shapesGraph, SHT.dataGraph)]
            project = load_project(list(dict.fromkeys([manifest, *files])))
            shapes, data, own = (graph_in(project, file) for file in (*files, manifest))
            name = f"{manifest.parent.name}/{manifest.stem}"
            yield Case(name, Inputs(project, shapes, data), expected_results(own, own.value(entry, MF.result)))


def graph_in(project: Project, file: Path):
    return next(source.graph for source in project.sources if source.path.samefile(file))


def expected_results(graph, report: Term) -> Counter[tuple[object, ...]] | None:
    if report == SHT.Failure:
        return None
    return Counter(
        (
            *(graph.value(result, link) for link in RESULT_PARTS),
            next((read_path(graph, statement) for statement in graph.outgoing(result, SH.resultPath)), None),
        )
        for result in graph.objects(report, SH.result)
    )


def actual_results(inputs: Inputs, engine: str) -> Counter[tuple[object, ...]]:
    validator = Validator(inputs.shapes, inputs.data, engine)
    return Counter(
        (each.focus, each.value, each.shape.node, each.constraint.component, each.shape.severity, each.path)
        for shape in inputs.shapes.targeted
        for focus in [set().union(*(validator.selected_by(shape, target) or () for target in shape.targets))]
        for each in validator.results(shape, focus)
    )


def findings_of(case: Case, engine: str) -> list[Finding]:
    return run_validation(case.inputs, 60, engine).findings


def trouble(case: Case, engine: str) -> str | None:
    """What is wrong with the outcome of a test, if anything."""
    findings = findings_of(case, engine)
    failures = [each.message for each in findings if each.rule in (BROKEN_SHAPE.name, SHAPES_TIMEOUT.name)]
    if case.expected is None:
        return None if failures else "a failure was expected"
    if failures:
        return failures[0]
    actual = actual_results(case.inputs, engine)
    if actual != case.expected:
        return f"missing {list(case.expected - actual)}, extra {list(actual - case.expected)}"
    violations = [each for each in findings if each.rule == SHAPE_VIOLATION.name]
    if len(violations) < len(actual) or bool(violations) != bool(actual) or not all(each.line for each in violations):
        return "the results are right, but the findings do not cover them, each at a line"
    return None


def main() -> int:
    corpus = Path(os.environ.get("ONTOPROOF_CORPUS", Path(__file__).parents[2] / "shared" / "corpus"))
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "suite", nargs="?", type=Path, default=corpus / "suites" / "shacl", help="holds core/ and sparql/"
    )
    parser.add_argument("--engine", choices=ENGINES, action="append", help="default: both")
    arguments = parser.parse_args()
    if not (arguments.suite / "core" / "manifest.ttl").is_file():
        parser.error(f"there is no core/manifest.ttl in {arguments.suite}")
    failed = False
    for part, title in (("core", "Core"), ("sparql", "SPARQL")):
        listed = list(cases(arguments.suite / part / "manifest.ttl"))
        for engine in arguments.engine or ENGINES:
            troubles = [(case.name, reason) for case in listed if (reason := trouble(case, engine))]
            print(f"{title}, {engine}: {len(listed) - len(troubles)} of {len(listed)}")
            for name, reason in troubles:
                print(f"  {name}: {reason}")
            failed |= bool(troubles)
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
