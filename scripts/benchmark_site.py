"""Times `ontoproof docs` against plain pyLODE on one ontology file.

    python scripts/benchmark_site.py RiC-O_1-1.rdf --lang en,fr,es

Each is timed as a whole process. pyLODE makes one page for all languages, so the ratio is our time for each language
over its time for that page. It runs once beforehand, to fill its cache of background ontologies.
"""

import argparse
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path


def seconds(command: list[str], folder: Path) -> float:
    # An empty cache each time, so that no verdict of the reasoner is reused.
    environment = {**os.environ, "ONTOPROOF_CACHE_DIR": tempfile.mkdtemp(dir=folder)}
    started = time.perf_counter()
    result = subprocess.run([sys.executable, "-m", *command], env=environment, capture_output=True, text=True)
    if result.returncode:
        sys.exit(f"{command[0]} failed:\n{result.stderr[-2000:]}")
    return time.perf_counter() - started


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("ontology", type=Path)
    parser.add_argument("--lang", default="en", metavar="TAG,...")
    parser.add_argument("--runs", type=int, default=3, help="the median is reported (default: 3)")
    arguments = parser.parse_args()
    languages = len(arguments.lang.split(","))
    with tempfile.TemporaryDirectory() as name:
        folder, ontology = Path(name), str(arguments.ontology)
        docs = ["ontoproof", "docs", ontology, "--lang", arguments.lang, "--output", str(folder / "site")]
        commands = {
            "pyLODE": ["pylode", ontology, "--outputfile", str(folder / "plain.html")],
            "ontoproof docs": docs,
            "ontoproof docs --no-inference": [*docs, "--no-inference"],
        }
        seconds(commands["pyLODE"], folder)
        runs = [[seconds(command, folder) for command in commands.values()] for _ in range(arguments.runs)]
    plain, *ours = map(statistics.median, zip(*runs, strict=True))
    print(f"{'pyLODE':30} {plain:6.1f} s")
    for label, taken in zip(list(commands)[1:], ours, strict=True):
        each = taken / languages
        print(f"{label:30} {taken:6.1f} s  {each:5.1f} s a language  {each / plain:.2f} x pyLODE")


if __name__ == "__main__":
    main()
