"""Measures Ontoproof against its targets for speed and memory, and prints them as Markdown tables.

    python -m scripts.benchmark [--sizes SMALLER [LARGER]] [--repeat N] [--shacl-python PYTHON] [--release FOLDER]

The runs take turns, and each figure is a median. Run it with nothing else running.
It exits with 1 if a run gives a wrong result. A target that is not met is only shown as such.
"""

import argparse
import json
import os
import re
import shutil
import sys
import tempfile
from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path
from statistics import median

from ontoproof.rdf.terms import NamedNode
from ontoproof.syntax.source import Role
from ontoproof.workspace.project import load_project
from scripts import peers
from scripts.generate_archive import generate
from scripts.measuring import CHECK, REPOSITORY, Measured, compile_ontoproof, measure, print_table, require

BARE_PARSE = "import sys, pyoxigraph\nfor _ in pyoxigraph.parse(path=sys.argv[1]): pass"
QUESTIONS = ("agents-and-roles", "manuscripts", "scans-with-transcripts")
SH = "http://www.w3.org/ns/shacl#"
BEYOND_CORE = {NamedNode(SH + name) for name in ("sparql", "target", "select", "ask", "prefixes", "declare")}
THREE_TRIPLES = """@prefix : <https://example.org/small#> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
<https://example.org/small> a owl:Ontology .
:Letter a owl:Class .
:letter a :Letter .
"""
DATA = "data/archive.ttl"
# A file, and a pattern for a word in it.
EDITS = {
    "a label in the ontology": ("ontology/objects.ttl", rb'rdfs:label "(\w+)[^"]*"@en'),
    "a title in the data": (DATA, rb'arch:hasTitle "(\w+)[^"]*"@en'),
}
COLD = ("empty cache", "`--no-cache`")


def make_project(folder: Path, triples: int) -> set[str]:
    """The archive's ontology, shapes and three original questions over generated data. Returns the faulty records."""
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
    planted = generate(folder / DATA, triples, faults="shapes")
    return {record for records in planted.values() for record in records}


def report_of(run: Measured) -> dict:
    """Without what may differ between a cached run and a cold one."""
    require(run.status in (0, 1) and run.output, f"Ontoproof exited with {run.status}: {run.errors}")
    report = json.loads(run.output)
    for stage in report["stages"]:
        del stage["seconds"], stage["cached"]
    return report


def require_planted(run: Measured, planted: set[str]) -> None:
    report = report_of(run)
    faulty = {finding["subject"] for finding in report["findings"] if finding["rule"] == "shape-violation"}
    require(faulty == planted, "Ontoproof did not find exactly the planted faults")
    for stage in report["stages"]:
        expected = {"shapes": "failed", "align": "skipped"}.get(stage["name"], "passed")
        require(stage["status"] == expected, f"unexpected: {stage}")


def edit(path: Path, pattern: bytes, replacement: bytes) -> None:
    """Replaces the pattern's group, at its first match past a third of the file. The planted faults lie after it."""
    text = path.read_bytes()
    start, end = re.compile(pattern).search(text, len(text) // 3).span(1)
    path.write_bytes(text[:start] + replacement + text[end:])


class Benchmark:
    def __init__(self, scratch: Path, options: argparse.Namespace) -> None:
        self.scratch, self.options, self.runs = scratch, options, defaultdict(list)
        os.environ["ONTOPROOF_CACHE_DIR"] = str(scratch / "cache")
        self.planted = {size: make_project(scratch / str(size), size) for size in options.sizes}
        # For each edit, the report of a cold run on the edited files.
        self.references: dict[str, dict] = {}
        # For SHACL Core there is no inference, and the data file holds the ontology too, for `sh:class`.
        self.core = data, shapes = scratch / "data.ttl", scratch / "shapes.ttl"
        all_shapes = peers.merged([REPOSITORY / "shapes"])
        shapes.write_bytes(peers.as_text(triple for triple in all_shapes if triple[1] not in BEYOND_CORE))
        generated = (scratch / str(options.sizes[0]) / DATA).read_bytes()
        data.write_bytes(generated + peers.as_text(peers.merged([REPOSITORY])))
        (scratch / "small.ttl").write_text(THREE_TRIPLES)

    def time(self, name: str, command: Sequence[str | Path], folder: Path | None = None) -> Measured:
        self.runs[name].append(run := measure(command, folder=folder))
        print(f"{name}: {run.seconds:.2f} s, {run.peak / 1e9:.2f} GB", file=sys.stderr, flush=True)
        return run

    def empty_cache(self) -> None:
        shutil.rmtree(self.scratch / "cache", ignore_errors=True)

    def cold(self, size: int) -> None:
        """Leaves the cache filled."""
        folder = self.scratch / str(size)
        # Most ratios rest on this short run, so it gets more samples.
        for _ in range(3 if size == self.options.sizes[0] else 1):
            bare = self.time(f"{size:,}: bare parse", [sys.executable, "-c", BARE_PARSE, folder / DATA])
            require(bare.status == 0, f"the bare parse failed: {bare.errors}")
        self.empty_cache()
        for kind, flags in zip(COLD, ([], ["--no-cache"]), strict=True):
            require_planted(self.time(f"{size:,}: check, {kind}", [*CHECK, *flags], folder), self.planted[size])

    def edits(self, size: int) -> None:
        folder = self.scratch / str(size)
        before = {folder / name: (folder / name).read_bytes() for name, _ in EDITS.values()}

        def require_as_cold(run: Measured, name: str) -> None:
            if name not in self.references:
                self.references[name] = report_of(measure([*CHECK, "--no-cache"], folder=folder))
            require(report_of(run) == self.references[name], f"after an edit to {name}, the cached report differs")

        require_planted(self.time(f"{size:,}: check, unchanged", CHECK, folder), self.planted[size])
        for name, (file, pattern) in EDITS.items():
            edit(folder / file, pattern, b"handwritten")
            require_as_cold(self.time(f"{size:,}: check, after an edit to {name}", CHECK, folder), name)
        # Those edits may change no finding, so that a stale report would do. This one must.
        if (blank := "a title that leaves it blank") not in self.references:
            edit(folder / DATA, rb'arch:hasTitle "([^"]+)"', b" ")
            require_as_cold(measure(CHECK, folder=folder), blank)
            require(self.references[blank]["findings"] != self.references[name]["findings"], "a blank title passed")
        for path, text in before.items():
            path.write_bytes(text)

    def shacl_core(self) -> None:
        flags = ["--no-cache", "--only", "shapes", "--timeout", "3600", "--format", "shacl"]
        ours = peers.results_in(self.time("SHACL Core: Ontoproof", [*CHECK, *flags, *self.core]).output)
        require(ours, "Ontoproof did not check every Core shape, or found nothing")
        if command := peers.wheel(self.options.shacl_python, *self.core):
            theirs = self.time("SHACL Core: `shacl` wheel", command)
            require(peers.results_in(theirs.output) == ours, f"the shacl wheel's results differ {theirs.errors}")

    def start_up(self) -> None:
        versions = {"now": CHECK}
        if self.options.release:
            versions["release"] = ["env", f"PYTHONPATH={self.options.release.absolute() / 'src'}", *CHECK]
        for project, path in (("The archive project", REPOSITORY), ("Three triples", self.scratch / "small.ttl")):
            for name, command in versions.items():
                self.empty_cache()
                require(self.time(f"{project}: {name}", [*command, path]).status == 0, f"{project} fails: {name}")

    def median(self, name: str, what: str = "seconds") -> float | None:
        return median(getattr(run, what) for run in self.runs[name]) if self.runs.get(name) else None

    def ratio(self, name: str, other: str, what: str = "seconds") -> float | None:
        ours, theirs = self.median(name, what), self.median(other, what)
        return ours and theirs and ours / theirs

    def targets(self) -> list[tuple[str, float | None, float | None]]:
        """What was measured, the figure, and the most that it may be."""
        small, *larger = (f"{size:,}" for size in self.options.sizes)
        cold = {kind: f"{small}: check, {kind}" for kind in COLD}
        core = "SHACL Core: Ontoproof", "SHACL Core: `shacl` wheel"
        rows = [(f"Cold, {kind}, in bare parses", self.ratio(cold[kind], f"{small}: bare parse"), 8) for kind in COLD]
        rows.append(("SHACL Core against the `shacl` wheel, time", self.ratio(*core), 1))
        rows.append(("SHACL Core against the `shacl` wheel, memory", self.ratio(*core, "peak"), None))
        for name in EDITS:
            edited = f"{small}: check, after an edit to {name}"
            rows += ((f"An edit to {name} against cold, {kind}", self.ratio(edited, cold[kind]), 0.25) for kind in COLD)
        for large, kind in ((large, kind) for large in larger for kind in COLD):
            run = f"{large}: check, {kind}"
            rows.append((f"Time at {large} triples against {small}, {kind}", self.ratio(run, cold[kind]), 12))
            rows.append((f"Peak GB at {large} triples, {kind}", max(each.peak for each in self.runs[run]) / 1e9, 6))
        for project in ("The archive project", "Three triples"):
            rows.append(
                (f"{project}, cold, against the release", self.ratio(f"{project}: now", f"{project}: release"), 1)
            )
        return rows

    def spread(self, name: str) -> list[str]:
        times = [run.seconds for run in self.runs[name]]
        spread = f"{min(times):.2f} to {max(times):.2f}"
        return [name, str(len(times)), f"{median(times):.2f}", spread, f"{self.median(name, 'peak') / 1e9:.2f}"]


def judged(name: str, figure: float | None, most: float | None) -> list[str]:
    target = "none" if most is None else f"at most {most:g}"
    if figure is None:
        return [name, "", target, "not measured"]
    return [name, f"{figure:.3g}", target, "" if most is None else "met" if figure <= most else "not met"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--sizes", nargs="+", type=int, default=[1_000_000, 10_000_000], metavar="TRIPLES")
    parser.add_argument("--repeat", type=int, default=3, help="rounds of all the runs")
    parser.add_argument("--repeat-larger", type=int, metavar="N", help="run the larger size in only N of the rounds")
    parser.add_argument("--shacl-python", default=sys.executable, help="a Python that has the shacl wheel")
    parser.add_argument("--release", type=Path, metavar="FOLDER", help="a checkout of an earlier release")
    options = parser.parse_args()
    require(not options.release or (options.release / "src/ontoproof").is_dir(), "--release has no src/ontoproof")
    require(min(options.repeat, options.repeat_larger or 1) > 0, "there must be at least one round")
    compile_ontoproof(options.release)
    smaller, *larger = options.sizes
    with tempfile.TemporaryDirectory() as scratch:
        benchmark = Benchmark(Path(scratch), options)
        for number in range(options.repeat):
            benchmark.start_up()
            benchmark.shacl_core()
            benchmark.cold(smaller)
            benchmark.edits(smaller)
            for size in larger if number < (options.repeat_larger or options.repeat) else ():
                benchmark.cold(size)
    print_table([f"At {smaller:,} triples", "Measured", "Target", ""], (judged(*row) for row in benchmark.targets()))
    print_table(["Run", "Runs", "Median seconds", "Range", "GB"], map(benchmark.spread, benchmark.runs))


if __name__ == "__main__":
    main()
