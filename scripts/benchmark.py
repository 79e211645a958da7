"""Measures Ontoproof beside the stock pipeline, each as a whole process. Run it with nothing else running.

    python -m scripts.benchmark [faults] [scale] [reason] [recheck] [--sizes N,...] [--corpus FOLDER]

faults   both find the same planted faults, in an archive small enough for the baseline to finish
scale    a cold check of generated archives, against the baseline and a bare parse
reason   `check --only reason` on RiC-O 1.1 against sync_reasoner
recheck  the archive project, cold and then unchanged
"""

import argparse
import json
import os
import shutil
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from statistics import median

from ontoproof.syntax.source import Role
from ontoproof.workspace.project import load_project
from scripts.generate_archive import generate
from scripts.measuring import Measured, measure

REPOSITORY = Path(__file__).parent.parent
CHECK = [sys.executable, "-m", "ontoproof", "check", "--format", "json"]
BASELINE = [sys.executable, str(REPOSITORY / "scripts/benchmark_baseline.py")]
BARE_PARSE = "import sys, pyoxigraph\nfor _ in pyoxigraph.parse(path=sys.argv[1]): pass"
QUESTIONS = ("agents-and-roles", "manuscripts", "scans-with-transcripts")
# For each size, the baseline is stopped once it has taken this many times as long as Ontoproof.
BASELINE_LIMITS = {100_000: 25, 1_000_000: 52}


def make_project(folder: Path, triples: int, faults: str) -> set[str]:
    """The archive's ontology, shapes and three original questions over generated data. Returns the faulty records."""
    shutil.rmtree(folder, ignore_errors=True)
    for source in load_project([REPOSITORY]).sources_in(Role.ONTOLOGY, Role.IMPORT, Role.SHAPES):
        copy = folder / source.path.relative_to(REPOSITORY)
        copy.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(source.path, copy)
    (folder / "ontoproof.toml").write_text("check.timeout = 3600\nshapes.inference = true\n")
    for name in ("competency_queries", "data"):
        (folder / name).mkdir()
    for name in QUESTIONS:
        query = (REPOSITORY / f"competency_queries/{name}.rq").read_text(encoding="utf-8")
        # Generated sheets are held through their fonds.
        query = query.replace("arch:heldIn sample:foundation", "arch:isPartOf/arch:heldIn ?holder")
        (folder / f"competency_queries/{name}.rq").write_text(query.replace("expect: rows", "expect: some"), "utf-8")
    planted = generate(folder / "data/archive.ttl", triples, faults=faults)
    return {record for records in planted.values() for record in records}


def faulty_records(run: Measured, rule: str) -> set[str]:
    return {finding["subject"] for finding in json.loads(run.output)["findings"] if finding["rule"] == rule}


def baseline_stages(run: Measured) -> Iterator[tuple[dict, int]]:
    """Each stage that started, as its last line gives it, with its peak memory."""
    lines = [json.loads(line) for line in run.output.splitlines()]
    for number in range(0, len(lines), 2):
        yield lines[min(number + 1, len(lines) - 1)], run.peaks.get(number + 1, 0)


def show(name: str, seconds: float | None, peak: int = 0) -> None:
    time_taken = "stopped" if seconds is None else f"{seconds:.2f} s"
    print(f"  {name:<24}{time_taken:>11}{f'{peak / 1e9:.2f} GB' if peak else '':>11}", flush=True)


def show_baseline(ours: Measured, theirs: Measured) -> None:
    for stage, peak in baseline_stages(theirs):
        show(f"baseline {stage['stage']}", stage.get("seconds"), peak)
    show("baseline, in all", theirs.seconds, theirs.peak)
    print(f"  Ontoproof is {'at least ' * theirs.stopped}{theirs.seconds / ours.seconds:.1f} times as fast", flush=True)


def require(condition: bool, complaint: str) -> None:
    if not condition:
        sys.exit(f"benchmark: {complaint}")


def same_faults(folder: Path) -> None:
    for faults, rule in (("shapes", "shape-violation"), ("reason", "inconsistent")):
        planted = make_project(folder, 2000, faults)
        print(f"2,000 triples, with faults for {faults}")
        ours, theirs = measure([*CHECK, "--no-cache"], folder=folder), measure([*BASELINE, folder], 900)
        found = {stage["stage"]: stage.get("found") for stage, _ in baseline_stages(theirs)}
        require(faulty_records(ours, rule) == planted, "Ontoproof did not find exactly the planted faults")
        require(set(found["shapes"]) == faulty_records(ours, "shape-violation"), "the shape violations differ")
        require(found.get("reason") == (faults != "reason"), "the reasoners' verdicts differ")
        show("Ontoproof, in all", ours.seconds, ours.peak)
        show_baseline(ours, theirs)
        print("  Both find the same faults")


def scale(folder: Path, sizes: list[int], with_baseline: bool) -> None:
    previous = None
    for size in sizes:
        planted = make_project(folder, size, "shapes")
        print(f"{size:,} triples")
        bare = measure([sys.executable, "-c", BARE_PARSE, folder / "data/archive.ttl"])
        ours = measure([*CHECK, "--no-cache"], folder=folder)
        require(faulty_records(ours, "shape-violation") == planted, "Ontoproof did not find exactly the planted faults")
        for stage in json.loads(ours.output)["stages"]:
            require(
                stage["status"] == {"shapes": "failed", "align": "skipped"}.get(stage["name"], "passed"),
                f"unexpected: {stage}",
            )
            if stage["name"] not in ("imports", "align"):
                # Stages overlap, so the memory of each is that of a run of it alone.
                alone = (
                    measure([*CHECK, "--no-cache", "--only", stage["name"]], folder=folder).peak
                    if size in BASELINE_LIMITS
                    else 0
                )
                show(f"Ontoproof {stage['name']}", stage["seconds"], alone)
        show("Ontoproof, in all", ours.seconds, ours.peak)
        show("bare pyoxigraph parse", bare.seconds)
        print(f"  Ontoproof takes {ours.seconds / bare.seconds:.1f} times a bare parse", flush=True)
        if previous:
            print(f"  and {ours.seconds / previous:.1f} times as long as at the size before", flush=True)
        previous = ours.seconds
        if with_baseline and size in BASELINE_LIMITS:
            show_baseline(ours, measure([*BASELINE, folder], BASELINE_LIMITS[size] * ours.seconds))


def reason(corpus: Path) -> None:
    rico = corpus / "upstream/RiC-O_1-1.rdf"
    print("RiC-O 1.1, the reasoner alone")
    ours, theirs = measure([*CHECK, "--no-cache", "--only", "reason", rico]), measure([*BASELINE, rico], 900)
    require(json.loads(ours.output)["status"] == "passed" and '"found": true' in theirs.output, "a verdict is wrong")
    show("Ontoproof, in all", ours.seconds, ours.peak)
    show_baseline(ours, theirs)


def recheck() -> None:
    print("The archive project")
    cold = measure(CHECK, folder=REPOSITORY)
    again = median(measure(CHECK, folder=REPOSITORY).seconds for _ in range(5))
    show("cold", cold.seconds, cold.peak)
    show("unchanged, median of 5", again)
    print(f"  A cold run takes {cold.seconds / again:.1f} times as long")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("parts", nargs="*", default=["faults", "recheck", "reason", "scale"])
    parser.add_argument("--sizes", default="100000,1000000,10000000")
    parser.add_argument("--no-baseline", action="store_true", help="leave the baseline out of scale")
    parser.add_argument(
        "--corpus", type=Path, default=os.environ.get("ONTOPROOF_CORPUS", REPOSITORY.parent / "shared/corpus")
    )
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        os.environ["ONTOPROOF_CACHE_DIR"], folder = f"{scratch}/cache", Path(scratch) / "project"
        parts = {
            "faults": lambda: same_faults(folder),
            "scale": lambda: scale(
                folder, [int(size) for size in arguments.sizes.split(",")], not arguments.no_baseline
            ),
            "reason": lambda: reason(arguments.corpus.absolute()),
            "recheck": recheck,
        }
        require(set(arguments.parts) <= parts.keys(), f"the parts are {', '.join(parts)}")
        for name in arguments.parts:
            parts[name]()


if __name__ == "__main__":
    main()
