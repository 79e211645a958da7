"""Runs `init` and then `check` in a copy of each repository, and shows how the findings have moved.

    python scripts/adopt_repositories.py FOLDER [NAME...] [--write]

FOLDER holds one folder for each repository. The record, adopt_repositories.json, has counts only. The exit status is 1
if they have moved; `--write` accepts that, and writes the table in docs/adopting.md again.
"""

import argparse
import json
import re
import shutil
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

import ontoproof
from ontoproof.api.starting import init
from ontoproof.workspace.layout import files_under, find_layout, is_input

RECORD = Path(__file__).with_suffix(".json")
PAGE = Path(__file__).parent.parent / "docs" / "adopting.md"
_HEADER = "| Repository | Checked together | Examples | Imports | Left out | To-dos | Errors |\n" + "|---" * 7 + "|\n"

# By section (files, error, warning, info), and then by role or rule.
Counts = dict[str, dict[str, int]]


def count(repository: Path) -> Counts:
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(shutil.copytree(repository, Path(scratch) / repository.name))
        folder.chmod(0o755)
        init(folder, None, None, None)
        layout = find_layout([folder])
        files = {
            "together": len(layout.ontology + layout.data + layout.shapes),
            "examples": len(layout.examples + layout.counterexamples),
            "imports": len(layout.imports),
            "left out": len(set(files_under(folder, is_input)) - set(layout.files)),
        }
        findings = ontoproof.check(folder).findings
    counts = {"files": files}
    for severity in ("error", "warning", "info"):
        counts[severity] = dict(sorted(Counter(each.rule for each in findings if each.severity == severity).items()))
    return counts


def moves(before: Counts, after: Counts) -> Iterator[str]:
    for section, now in after.items():
        then = before.get(section, {})
        for name in sorted(then.keys() | now.keys()):
            if then.get(name, 0) != now.get(name, 0):
                yield f"{section}[{name}]: {then.get(name, 0)} -> {now.get(name, 0)}"


def table(record: dict[str, Counts]) -> str:
    rows = []
    for name, counts in record.items():
        errors = ", ".join(f"{number} `{rule}`" for rule, number in counts["error"].items()) or "None"
        cells = (name, *counts["files"].values(), counts["warning"].get("unconfirmed-choice", 0), errors)
        rows.append(f"| {' | '.join(map(str, cells))} |\n")
    return _HEADER + "".join(rows)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folder", type=Path)
    parser.add_argument("names", nargs="*")
    parser.add_argument("--write", action="store_true")
    arguments = parser.parse_args()
    record: dict[str, Counts] = json.loads(RECORD.read_text("utf-8"))
    has_moved = False
    for name in arguments.names or sorted(path.name for path in arguments.folder.iterdir() if path.is_dir()):
        started = time.perf_counter()
        counts = count(arguments.folder / name)
        lines = list(moves(record.get(name, {}), counts))
        print(f"{name}: {'moved' if lines else 'as recorded'} ({time.perf_counter() - started:.0f} s)", flush=True)
        print("".join(f"  {line}\n" for line in lines), end="")
        record[name], has_moved = counts, has_moved or bool(lines)
    if arguments.write:
        record = dict(sorted(record.items()))
        RECORD.write_text(json.dumps(record, indent=1) + "\n", "utf-8", newline="\n")
        page = re.sub(rf"{re.escape(_HEADER)}(?:\|.*\n)*", lambda _: table(record), PAGE.read_text("utf-8"))
        PAGE.write_text(page, "utf-8", newline="\n")
    return int(has_moved and not arguments.write)


if __name__ == "__main__":
    sys.exit(main())
