"""Compares Ontoproof's reading of OBO files with ROBOT's conversion of them.

    python scripts/compare_obo.py ROBOT.JAR FILE.obo...

Prints ROBOT's logical axioms by kind, their digest, and every axiom or annotation that only one side has. Exits with
status 1 if the logical axioms differ. Files with an import are refused, because ROBOT would download it.
"""

import hashlib
import re
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

from ontoproof.owl.expressions import Argument, Expression
from ontoproof.owl.from_rdf import read_ontology
from ontoproof.owl.ontology import fact_axiom
from ontoproof.rdf.graph import Graph
from ontoproof.rdf.names import Names
from ontoproof.rdf.prefixes import Prefixes
from ontoproof.rdf.terms import BlankNode, Term
from ontoproof.rdf.vocab import OWL, RDF
from ontoproof.syntax.decoding import read_text
from ontoproof.syntax.reading import read_source
from ontoproof.syntax.source import Role

UNORDERED = ("Equivalent", "Disjoint", "InverseObjectProperties", "ObjectIntersectionOf", "ObjectUnionOf")


def read(path: Path) -> Graph:
    source = read_source(path, Role.ONTOLOGY, 0)
    if not source.is_whole:
        raise SystemExit(f"{path}:{source.findings[0].location.line}: {source.findings[0].message}")
    return source.graph


def spell(argument: Argument) -> str:
    if not isinstance(argument, Expression):
        return str(argument)
    parts = [spell(each) for each in argument.args]
    return f"{argument.kind}({' '.join(sorted(set(parts)) if argument.kind.startswith(UNORDERED) else parts)})"


def logical_axioms(graph: Graph) -> set[str]:
    ontology = read_ontology(graph, Names(graph, Prefixes()))
    return {spell(axiom.expression) for axiom in (*ontology.axioms, *map(fact_axiom, ontology.facts))}


def annotations(graph: Graph) -> set[str]:
    """The statements with no blank node, declarations aside, and the annotations of each axiom."""

    def name(term: Term | None) -> str:
        return "[]" if isinstance(term, BlankNode) else str(term)

    def statement(subject: Term | None, predicate: Term | None, value: Term | None) -> str:
        ends = [name(subject), name(value)]
        # Either term may come first in these.
        first, last = sorted(ends) if predicate in (OWL.disjointWith, OWL.equivalentClass, OWL.inverseOf) else ends
        return f"{first} {predicate} {last}"

    parts = (OWL.annotatedSource, OWL.annotatedProperty, OWL.annotatedTarget)
    found = set()
    for subject, predicate, value in graph:
        if predicate == RDF.type or predicate in parts:
            continue
        if not isinstance(subject, BlankNode):
            if not isinstance(value, BlankNode):
                found.add(statement(subject, predicate, value))
        elif graph.value(subject, OWL.annotatedSource):
            found.add(f"{statement(*(graph.value(subject, part) for part in parts))} {{{predicate} {name(value)}}}")
    return found


def kinds(axioms: set[str]) -> dict[str, int]:
    return dict(sorted(Counter(axiom.partition("(")[0] for axiom in axioms).items()))


def digest(lines: set[str]) -> str:
    return hashlib.sha256("\n".join(sorted(lines)).encode()).hexdigest()[:16]


def converted(jar: str, path: Path) -> Graph:
    if re.search(r"(?m)^\s*import:|\bImport\s*\(|\\nImport", read_text(path)):
        raise SystemExit(f"{path} has an import")
    with tempfile.TemporaryDirectory() as folder:
        output = Path(folder, "converted.owl")
        subprocess.run(["java", "-jar", jar, "convert", "--input", path, "--output", output], check=True)
        return read(output)


def main(jar: str, *files: str) -> int:
    differs = False
    for path in map(Path, files):
        ours, theirs = read(path), converted(jar, path)
        print(path.name, kinds(logical_axioms(theirs)))
        for view in (logical_axioms, annotations):
            mine, robots = view(ours), view(theirs)
            print(f"  {view.__name__}: {len(robots)} in ROBOT's, digest {digest(robots)}; {len(mine ^ robots)} differ")
            for line in sorted(mine ^ robots):
                print("    only", "ours:" if line in mine else "ROBOT's:", line)
            differs |= view is logical_axioms and mine != robots
    return int(differs)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]) if sys.argv[2:] else __doc__)
