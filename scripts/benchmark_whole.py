"""Checks the whole archive project at any size beside other tools, and whether they all find the same faults.

    python -m scripts.benchmark_whole [--sizes N...] [--shacl-python PYTHON] [--topbraid FOLDER]

It prints a Markdown table for each size, and exits with 1 if a tool gives a wrong result or breaks off.
A tool that is missing, or is stopped at the limit, is shown as such.
"""

import argparse
import json
import re
import shutil
import sys
import tempfile
from collections import defaultdict
from collections.abc import Callable
from pathlib import Path
from statistics import median

import pyoxigraph

from scripts import peers
from scripts.measuring import CHECK, REPOSITORY, Measured, compile_ontoproof, measure, print_table, require
from scripts.multiply_archive import CONTRADICTION, PLANTED, multiply

WRONG, STOCK = "WRONG", "Stock pipeline"
LINKS_IMPLIED = """PREFIX owl: <http://www.w3.org/2002/07/owl#> PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
SELECT ?from ?to ?turned {
    { ?from rdfs:subPropertyOf|owl:equivalentProperty|^owl:equivalentProperty ?to }
    UNION { ?from owl:inverseOf|^owl:inverseOf ?to BIND (true AS ?turned) }
    UNION { ?from a owl:SymmetricProperty BIND (?from AS ?to) BIND (true AS ?turned) }
}"""


def write_for_peers(copies: Path, data: Path, shapes: Path) -> None:
    """Adds the links that inverse and sub-properties imply, which the shapes expect and no peer infers alone."""
    shapes.write_bytes(peers.as_text(peers.merged([REPOSITORY / "shapes"])))
    rest = peers.as_text(peers.merged([REPOSITORY], with_data=True))
    (store := pyoxigraph.Store()).load(rest, pyoxigraph.RdfFormat.N_TRIPLES)
    steps = defaultdict(list)
    for lower, upper, turned in store.query(LINKS_IMPLIED):
        steps[lower].append((upper, bool(turned)))
    named = set(re.findall(r"\w+", shapes.read_text("utf-8")))
    implied = {}
    for link in list(steps):
        reached = [(link, False)]
        for lower, was_turned in reached:
            reached += {(upper, turned != was_turned) for upper, turned in steps[lower]} - set(reached)
        implied[link] = [each for each in reached[1:] if re.split("[#/]", each[0].value)[-1] in named]
    # Every blank node has a label, which the parser keeps.
    data.write_bytes(copies.read_bytes() + rest)
    with data.open("a", encoding="utf-8") as out:
        for source in (copies.read_bytes(), rest):
            for node, link, value, _ in pyoxigraph.parse(source, pyoxigraph.RdfFormat.TURTLE):
                for upper, turned in implied.get(link, ()):
                    out.write(f"{value} {upper} {node} .\n" if turned else f"{node} {upper} {value} .\n")


def on_shapes(report: str, ours: set[peers.Result]) -> str:
    if (theirs := peers.results_in(report)) is None:
        return f"{WRONG}: no report"
    if theirs == ours:
        return f"the same {len(ours)}"
    return f"{WRONG}: misses {sorted(ours - theirs)[:5]}, adds {sorted(theirs - ours)[:5]}"


def on_stock(run: Measured, ours: set[peers.Result], with_contradiction: Callable[[], Measured]) -> list[str]:
    """On its shape results, its questions and its reasoner, which must pass the data until it has the contradiction."""

    def on_stage(run: Measured, name: str, judge: Callable[[object], str]) -> str:
        for stage in map(json.loads, run.output.splitlines()):
            if stage["stage"] == name:
                return f"{judge(stage['found'])} ({stage['seconds']:.1f} s)"
        return "stopped" if run.stopped else f"{WRONG}: broke off"

    reasoner = on_stage(run, "reason", lambda passes: "consistent" if passes else f"{WRONG}: finds one without it")
    if reasoner.startswith("consistent"):
        reasoner = on_stage(with_contradiction(), "reason", lambda passes: f"{WRONG}: missed" if passes else "found")
    shapes = on_stage(run, "shapes", lambda report: on_shapes(report, ours))
    return [shapes, on_stage(run, "questions", lambda _: "asked, not judged"), reasoner]


def our_stages(run: Measured, failing: set[str], rules: set[str]) -> dict[str, dict]:
    """Requires that these stages failed, by these rules, and that nothing else was found."""
    require(run.status == 1, f"Ontoproof exited with {run.status}: {run.errors}")
    report = json.loads(run.output)
    found = {finding["rule"] for finding in report["findings"] if finding["severity"] != "info"}
    require(found == rules, f"Ontoproof found {sorted(found)}, and {sorted(rules)} were planted")
    stages = {stage["name"]: stage for stage in report["stages"]}
    for name, stage in stages.items():
        is_blocked = "reason" in failing and name in ("questions", "align")
        expected = "failed" if name in failing else "skipped" if is_blocked else "passed"
        require(stage["status"] == expected, f"unexpected: {stage}")
    return stages


def compare(size: int, scratch: Path, options: argparse.Namespace) -> bool:
    """Whether no tool went wrong."""
    project, data, shapes, cache = (scratch / name for name in ("project", "data.ttl", "shapes.ttl", "cache"))
    write_for_peers(copies := multiply(project, size), data, shapes)
    check = ["env", f"ONTOPROOF_CACHE_DIR={cache}", *CHECK]
    commands = {
        "`shacl` wheel": peers.wheel(options.shacl_python, data, shapes),
        "TopBraid": peers.topbraid(options.topbraid, data, shapes),
        STOCK: [] if options.no_stock else [*peers.BASELINE, data, shapes, project / "competency_queries"],
    }
    runs = defaultdict(list)
    for _ in range(options.repeat):
        shutil.rmtree(cache, ignore_errors=True)
        runs["Ontoproof"].append(measure(check, folder=project))
        stages = our_stages(runs["Ontoproof"][-1], {"shapes"}, {"shape-violation"})
        for name, command in commands.items():
            if command and not any(run.stopped for run in runs[name]):
                runs[name].append(measure(command, options.limit))
    ours = peers.results_in(measure([*check, "--format", "shacl"], folder=project).output) or set()
    require({(node, kind) for node, _, kind in ours} == PLANTED, f"Ontoproof found {ours}, not the planted faults")

    # A contradiction stops the questions and the alignments, so it gets a run of its own.
    for path in (copies, data):
        with path.open("a", encoding="utf-8") as file:
            file.write(CONTRADICTION)
    inconsistent = measure([*check, "--no-cache"], folder=project)
    our_stages(inconsistent, {"shapes", "reason"}, {"shape-violation", "inconsistent"})
    said = {"Ontoproof": [f"the {len(ours)} planted", stages["questions"]["detail"], "found"]}
    for name in commands:
        if not runs[name]:
            said[name] = ["left out" if name == STOCK else "not found", "", ""]
        elif name == STOCK:
            said[name] = on_stock(runs[name][-1], ours, lambda: measure([*peers.BASELINE, data], options.limit))
        else:
            verdicts = {"stopped" if run.stopped else on_shapes(run.output, ours) for run in runs[name]}
            said[name] = ["; ".join(sorted(verdicts)), "cannot ask them", "cannot find it: no reasoner"]
    print(f"The whole archive project, {stages['parse']['detail']}, median of {options.repeat}\n")
    header = ["", "Time", "Memory", "Shape results", "Questions", "The contradiction"]
    print_table(header, ([name, *cost(runs[name]), *cells] for name, cells in said.items()))
    print("Ontoproof's stages:", ", ".join(f"{name} {stage['seconds']:.1f} s" for name, stage in stages.items()), "\n")
    for name in (name for name, cells in said.items() if WRONG in "".join(cells)):
        print(f"{name}: {runs[name][-1].errors[-2000:]}", file=sys.stderr)
    return not any(WRONG in cell for cells in said.values() for cell in cells)


def cost(runs: list[Measured]) -> list[str]:
    if not runs or runs[-1].stopped:
        return [f"over {runs[-1].seconds:.0f} s" if runs else "", ""]
    return [f"{median(run.seconds for run in runs):.1f} s", f"{median(run.peak for run in runs) / 1e9:.2f} GB"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--sizes", nargs="+", type=int, default=[2000, 100_000, 1_000_000], metavar="TRIPLES")
    parser.add_argument("--repeat", type=int, default=1, help="runs of each tool, in turn")
    parser.add_argument("--limit", type=float, default=300, help="seconds after which another tool is stopped")
    parser.add_argument("--shacl-python", default=sys.executable, help="a Python that has the shacl wheel")
    parser.add_argument("--topbraid", type=Path, metavar="FOLDER", help="holds its jars, at any depth")
    parser.add_argument("--no-stock", action="store_true", help="leave the stock pipeline out")
    options = parser.parse_args()
    compile_ontoproof()
    all_right = True
    for size in options.sizes:
        with tempfile.TemporaryDirectory() as scratch:
            all_right &= compare(size, Path(scratch), options)
    require(all_right, "the tools disagree")


if __name__ == "__main__":
    main()
