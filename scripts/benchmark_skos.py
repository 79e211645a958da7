"""Times the SKOS checks on generated thesauri of two sizes.

    python scripts/benchmark_skos.py [--sizes 10000,100000] [--runs 3]

A thesaurus has two languages, SKOS-XL labels, several parents, associations and matches, and about one fault in every
250 concepts. Each run is a process of its own; the figure is the least processor time, with the placing of findings
and without parsing.
"""

import argparse
import multiprocessing
import random
import re
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

from ontoproof.base.process import own_process
from ontoproof.checks.lint.checks import built_in_checks, run_checks
from ontoproof.checks.lint.scope import Scope
from ontoproof.workspace.project import load_project

CHILDREN = 6
HEAD = """@prefix : <https://example.org/thesaurus/> .
@prefix skos: <http://www.w3.org/2004/02/skos/core#> .
@prefix xl: <http://www.w3.org/2008/05/skos-xl#> .
:scheme a skos:ConceptScheme ; skos:prefLabel "Generated"@en .
:c0 a skos:Concept ; skos:prefLabel "top"@en, "верх"@ru ; skos:topConceptOf :scheme .
"""


def concepts(size: int) -> Iterator[str]:
    chance = random.Random(size)
    for number in range(1, size):
        parent = (number - 1) // CHILDREN
        facts = [
            "a skos:Concept ; skos:inScheme :scheme",
            f'skos:prefLabel "term {number}"@en, "термин {number}"@ru',
            f"skos:broader :c{parent}",
        ]
        sometimes = {
            f'skos:altLabel "synonym {number}"@en': 0.5,
            f'xl:altLabel [ a xl:Label ; xl:literalForm "синоним {number}"@ru ]': 0.1,
            f"skos:broader :c{chance.randrange(parent // 2, parent + 1)}": 0.1,
            f"skos:related :c{chance.randrange(size)}": 0.3,
            f"skos:exactMatch <https://example.org/other/{number}>": 0.2,
            f"skos:broadMatch <https://example.org/other/{parent}>": 0.05,
            f"skos:related :c{parent // CHILDREN}": 0.002,
            f'skos:altLabel "term {parent}"@en': 0.002,
        }
        facts += (fact for fact, share in sometimes.items() if chance.random() < share)
        yield f":c{number} {' ; '.join(facts)} .\n"


def measure(path: Path) -> tuple[float, int]:
    scope = Scope(load_project([path]))
    checks = [check for name, check in built_in_checks().items() if re.search("skos-|authority|of_concept", name)]
    with own_process():
        started = time.process_time()
        findings = run_checks(scope, checks)
    return time.process_time() - started, len(findings)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--sizes", default="10000,100000", metavar="SMALL,LARGE")
    parser.add_argument("--runs", type=int, default=3)
    arguments = parser.parse_args()
    times = []
    with tempfile.TemporaryDirectory() as folder, multiprocessing.Pool(1, maxtasksperchild=1) as pool:
        for size in map(int, arguments.sizes.split(",")):
            path = Path(folder, f"{size}.ttl")
            path.write_text(HEAD + "".join(concepts(size)), "utf-8")
            seconds, findings = min(pool.apply(measure, [path]) for _ in range(arguments.runs))
            times.append(seconds)
            print(f"{size:>9,} concepts {seconds:6.2f} s {findings:>7,} findings")
    print(f"ratio {times[-1] / times[0]:.1f}")


if __name__ == "__main__":
    main()
