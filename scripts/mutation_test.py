"""Plants one fault at a time in a copy of the archive project, and shows that the gate fails on each.

    python scripts/mutation_test.py [NAME...]

Exit status: 0 if every fault was caught; 1 if one survived, did not apply, or the unchanged copy does not pass.
"""

import argparse
import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
import tomllib
from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).parent.parent
PROJECT_FOLDERS = ("ontology", "shapes", "data", "competency_queries", "exports", "docs_gen")
PROJECT_FILES = ("ontoproof.toml", "ontoproof.lock")


class Unusable(Exception):
    """The test cannot tell whether the gate catches a fault."""


class Mutation(NamedTuple):
    name: str
    file: str
    old: str
    new: str
    # The subject whose statements hold `old`; empty for the whole file.
    subject: str = ""

    def applied_to(self, text: str) -> str:
        block = rf"^{re.escape(self.subject)}\n(?: .*\n)+" if self.subject else r"(?s).+"
        places = [match for match in re.finditer(block, text, re.MULTILINE) if self.old in match[0]]
        if len(places) != 1 or places[0][0].count(self.old) != 1 or self.old == self.new:
            raise Unusable(f"{self.name} does not apply: {self.old!r} must occur once in {self.subject or self.file}")
        start, end = places[0].span()
        return text[:start] + text[start:end].replace(self.old, self.new) + text[end:]


def read_mutations() -> dict[str, Mutation]:
    entries = tomllib.loads(Path(__file__).with_name("mutations.toml").read_text(encoding="utf-8"))
    return {name: Mutation(name, **entry) for name, entry in entries.items()}


def copy_project(folder: Path) -> Path:
    project = folder / "project"
    for name in PROJECT_FOLDERS:
        shutil.copytree(ROOT / name, project / name)
    for name in PROJECT_FILES:
        shutil.copy(ROOT / name, project / name)
    return project


def failures(project: Path) -> list[tuple[str, str]]:
    """The stage and rule of each kind of finding on which the real command fails; none if it passes."""
    command = [sys.executable, "-m", "ontoproof", "check", "--format", "json"]
    environment = {**os.environ, "ONTOPROOF_CACHE_DIR": str(project.parent / "cache")}
    done = subprocess.run(command, cwd=project, env=environment, capture_output=True, encoding="utf-8", check=False)
    if done.returncode not in (0, 1) or not done.stdout:
        raise Unusable(f"the gate could not run: {done.stderr.strip()}")
    report = json.loads(done.stdout)
    failed = {stage["name"] for stage in report["stages"] if stage["status"] == "failed"}
    findings = (each for each in report["findings"] if each["stage"] in failed and each["severity"] != "info")
    found = list(dict.fromkeys((each["stage"], each["rule"]) for each in findings))
    if any(rule.endswith("-timeout") or rule == "reasoner-failed" for _, rule in found):
        raise Unusable(f"the gate gave no verdict: {found}")
    return found


def failures_with(mutation: Mutation, project: Path) -> list[tuple[str, str]]:
    path = project / mutation.file
    original = path.read_text(encoding="utf-8")
    try:
        path.write_text(mutation.applied_to(original), encoding="utf-8")
        return failures(project)
    finally:
        path.write_text(original, encoding="utf-8")


def survivors(mutations: Sequence[Mutation], project: Path) -> list[str]:
    for mutation in mutations:
        mutation.applied_to((project / mutation.file).read_text(encoding="utf-8"))
    if found := failures(project):
        raise Unusable(f"the unchanged copy does not pass: {found}")
    print("The unchanged copy passes.", flush=True)
    survived, first_stages = [], Counter[str]()
    for mutation in mutations:
        if found := failures_with(mutation, project):
            first_stages[found[0][0]] += 1
        else:
            survived.append(mutation.name)
        print(f"{mutation.name:34} {', '.join(map(':'.join, found)) or 'SURVIVED'}", flush=True)
    by_stage = ", ".join(f"{stage} {number}" for stage, number in first_stages.most_common())
    print(f"Caught {first_stages.total()} of {len(mutations)}. First stage to fail: {by_stage or 'none'}.")
    return survived


def main(arguments: Sequence[str]) -> int:
    mutations = read_mutations()
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("names", nargs="*", metavar="NAME", help="entries of mutations.toml; all by default")
    names = parser.parse_args(arguments).names or list(mutations)
    if unknown := [name for name in names if name not in mutations]:
        parser.error(f"no such mutation: {', '.join(unknown)}")
    with tempfile.TemporaryDirectory() as folder:
        try:
            return 1 if survivors([mutations[name] for name in names], copy_project(Path(folder))) else 0
        except Unusable as error:
            print(error, file=sys.stderr)
            return 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
