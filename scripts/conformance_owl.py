"""Runs the W3C OWL 2 consistency tests through Ontoproof's own gate.

    python scripts/conformance_owl.py FOLDER [--timeout SECONDS] [--reasoner auto|hermit|konclude]

FOLDER holds the suite's all.rdf. The tests are the approved consistency and inconsistency tests for OWL 2 DL under the
direct semantics that have an RDF/XML premise. "Consistent" counts only if the reasoner saw every axiom. Exits with
status 1 if any verdict is wrong.
"""

import argparse
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from ontoproof.checks.reasoning.hermit.client import HermiT
from ontoproof.gate.options import Options
from ontoproof.gate.running import run_gate
from ontoproof.rdf.terms import Term
from ontoproof.rdf.vocab import RDF, Namespace
from ontoproof.workspace.project import load_project

TEST = Namespace("http://www.w3.org/2007/OWL/testOntology#")
_SETTINGS = '[reason]\nexplain-timeout = 1e-9\nreasoner = "{}"\n[rules]\ninferred-equivalence = "off"\n'
VERDICTS = {TEST.ConsistencyTest: "consistent", TEST.InconsistencyTest: "inconsistent"}


def cases(folder: Path) -> Iterator[tuple[str, str, list[str]]]:
    """Each test's name, its expected verdict, and its premise followed by what that imports."""
    suite = load_project([folder / "all.rdf"]).graph

    def texts(node: Term, predicate: str) -> list[str]:
        return [value.value for value in suite.objects(node, TEST[predicate])]

    for kind, verdict in VERDICTS.items():
        for test in suite.subjects(RDF.type, kind):
            wanted = ((TEST.status, TEST.Approved), (TEST.species, TEST.DL), (TEST.semantics, TEST.DIRECT))
            if texts(test, "rdfXmlPremiseOntology") and all((test, *pair) in suite for pair in wanted):
                imported = suite.objects(test, TEST.importedOntology)
                documents = [text for node in imported for text in texts(node, "rdfXmlInputOntology")]
                yield texts(test, "identifier")[0], verdict, [*texts(test, "rdfXmlPremiseOntology"), *documents]


def verdict_on(documents: list[str], timeout: float, hermit: HermiT, reasoner: str) -> str:
    with tempfile.TemporaryDirectory() as folder:
        for number, text in enumerate(documents):
            (Path(folder) / f"{number}.rdf").write_text(text, encoding="utf-8")
        # Explanations are not under test, and one Java process serves every case.
        (Path(folder) / "ontoproof.toml").write_text(_SETTINGS.format(reasoner))
        options = Options(only=["reason"], timeout=timeout)
        run = options.start(load_project([folder]))
        run.hermit = hermit
        report = run_gate(run, options)
    faults = [finding for finding in report.findings if finding.severity == "error"]
    if any(finding.rule == "inconsistent" for finding in faults):
        return "inconsistent"
    obstacle = next((finding for finding in faults if not finding.rule.startswith("unsatisfiable-")), None)
    return f"{obstacle.rule}: {obstacle.message}" if obstacle else "consistent"


def run_suite(folder: Path, timeout: float, reasoner: str = "hermit") -> Iterator[tuple[str, str, str]]:
    """Each test's name, its outcome (right, wrong or no verdict), and what Ontoproof said."""
    hermit = HermiT()
    try:
        for name, expected, documents in cases(folder):
            said = verdict_on(documents, timeout, hermit, reasoner)
            yield name, "right" if said == expected else "wrong" if said in VERDICTS.values() else "no verdict", said
    finally:
        hermit.close()


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("folder", type=Path)
    parser.add_argument("--timeout", type=float, default=60)
    parser.add_argument("--reasoner", choices=("auto", "hermit", "konclude"), default="hermit")
    arguments = parser.parse_args()
    totals: Counter[str] = Counter()
    for name, outcome, said in run_suite(arguments.folder, arguments.timeout, arguments.reasoner):
        totals[outcome] += 1
        if outcome != "right":
            print(f"{outcome}: {name}: {said}", flush=True)
    print(f"W3C OWL 2: {totals['right']} of {totals.total()} right, {totals['wrong']} wrong")
    sys.exit(bool(totals["wrong"]))
