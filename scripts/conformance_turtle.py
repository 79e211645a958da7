"""Runs the W3C Turtle test suite through Ontoproof's own reader.

    python scripts/conformance_turtle.py FOLDER

FOLDER holds the suite's manifest.ttl. Exits with status 1 if any test fails.
"""

import sys
from collections import Counter
from pathlib import Path

from ontoproof.base.errors import ReadError
from ontoproof.rdf.blank_nodes import BlankNodes
from ontoproof.rdf.terms import Triple
from ontoproof.rdf.vocab import RDF, Namespace
from ontoproof.syntax.decoding import read_text
from ontoproof.syntax.reading import read_document
from ontoproof.syntax.source import Document
from ontoproof.workspace.catalog import local_path
from ontoproof.workspace.project import load_project

MF = Namespace("http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#")


def content(triples: list[Triple]) -> Counter[tuple[str, ...]]:
    """The triples, with each blank node replaced by a digest of what is said about it."""
    distinct = list(dict.fromkeys(triples))
    blank = BlankNodes(distinct)
    return Counter(tuple(map(blank.key, triple)) for triple in distinct)


def run_suite(folder: Path) -> dict[str, bool]:
    """Whether each test passes. A legal file must also have a position for every triple."""
    manifest = load_project([folder / "manifest.ttl"]).graph
    base = next(iter(manifest.with_predicate(MF.assumedTestBase)))[2].value

    def read(iri: str) -> Document | None:
        path = local_path(iri)
        assert path is not None
        try:
            return read_document(read_text(path), path, base=base + path.name)[1]
        except ReadError:
            return None

    results = {}
    for test, _, action in manifest.with_predicate(MF.action):
        document, expected = read(action.value), manifest.value(test, MF.result)
        if "Negative" in str(manifest.value(test, RDF.type)):
            passed = document is None
        else:
            passed = document is not None and all(document.positions(n, "object") for n in range(len(document.triples)))
        if passed and document and expected is not None:
            reference = read(expected.value)
            passed = reference is not None and content(document.triples) == content(reference.triples)
        results[test.value.rpartition("#")[2]] = passed
    return results


if __name__ == "__main__":
    outcome = run_suite(Path(sys.argv[1]))
    print(*(f"failed: {name}\n" for name, passed in outcome.items() if not passed), sep="", end="")
    print(f"W3C Turtle: {sum(outcome.values())} of {len(outcome)}")
    sys.exit(not all(outcome.values()))
