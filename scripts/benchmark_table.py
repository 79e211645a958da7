"""Times `ontoproof import table` on made-up inventories of growing size. Linux only.

python scripts/benchmark_table.py [--rows 10000 100000] [--formats csv xlsx atom] [--skip-shapes]
"""

import argparse
import csv
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from datetime import date, timedelta
from pathlib import Path

from openpyxl import Workbook

REPOSITORY = Path(__file__).parent.parent
ITEMS_IN_A_FILE = 50
FORMATS = ["csv", "xlsx", "atom"]


def inventory(rows: int) -> Iterator[list[str]]:
    yield ["Shelfmark", "Class", "Title", "Part of", "Position", "Date", "Author", "Extent"]
    for number in range(rows):
        file, place = divmod(number, ITEMS_IN_A_FILE)
        if not place:
            yield [f"B-{file:05}", "File", f"File {file}", "", "", "", "", ""]
            continue
        # Dates and authors grow with the table, so that sharing them does not flatter the larger one.
        day = f"{date(1800, 1, 1) + timedelta(days=number // 2 % 100_000):%d.%m.%Y}"
        whole, author = f"B-{file:05}", f"Writer {number % (rows // 100 + 1)}"
        yield [f"{whole}-{place:02}", "Letter", f"Letter {number}", whole, str(place), day, author, "2 leaves"]


def atom_descriptions(rows: int) -> Iterator[list[str]]:
    headings = "legacyId parentId identifier title levelOfDescription eventDates eventActors scopeAndContent"
    yield [*headings.split(), "physicalObjectName", "publicationStatus", "culture"]
    for number in range(rows):
        place, year = number % ITEMS_IN_A_FILE, 1850 + number % 140
        level, parent = ("Item", number - place) if place else ("File", 0) if number else ("Fonds", "")
        yield [
            *(str(number), str(parent), f"MS {number}", f"Letters {number}", level, f"{year}-{year + number % 11}"),
            *(f"Writer {number // 10}", f"About matter {number}.", f"Box {number // 20}", "Published", "en"),
        ]


def write_table(path: Path, rows: int) -> None:
    if path.suffix != ".xlsx":
        with path.open("w", newline="", encoding="utf-8") as file:
            csv.writer(file).writerows((atom_descriptions if path.suffix == ".atom" else inventory)(rows))
        return
    book = Workbook(write_only=True)
    sheet = book.create_sheet()
    for row in inventory(rows):
        sheet.append([cell or None for cell in row])
    book.save(path)


def measure(table: Path, *options: str) -> tuple[float, float, int]:
    """Seconds of processor time, seconds on the clock, and the largest process in MiB."""
    command = [sys.executable, "-m", "ontoproof", "import", "table", table, "--output", table.with_suffix(".ttl")]
    command += ["--ontology", REPOSITORY, "--force", *options]
    command += [] if table.suffix == ".atom" else ["--mapping", "archival-objects", "--dates", "day-first"]
    started = time.perf_counter()
    with table.with_suffix(".log").open("w") as log:
        _, status, usage = os.wait4(subprocess.Popen(command, stderr=log).pid, 0)
    if status:
        sys.exit(table.with_suffix(".log").read_text())
    return usage.ru_utime + usage.ru_stime, time.perf_counter() - started, usage.ru_maxrss // 1024


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--rows", type=int, nargs="+", default=[10_000, 100_000])
    parser.add_argument("--formats", nargs="+", choices=FORMATS, default=FORMATS)
    parser.add_argument("--skip-shapes", dest="options", action="append_const", const="--skip-shapes", default=[])
    arguments = parser.parse_args()
    print("format     rows  processor   ratio    clock  memory")
    with tempfile.TemporaryDirectory() as folder:
        for suffix in arguments.formats:
            first = None
            for rows in arguments.rows:
                write_table(table := Path(folder, f"inventory.{suffix}"), rows)
                processor, clock, memory = measure(table, *arguments.options)
                first = first or processor
                times = f"{processor:8.1f} s {processor / first:7.1f} {clock:6.1f} s"
                print(f"{suffix:6} {rows:8,} {times} {memory:,} MiB", flush=True)


if __name__ == "__main__":
    main()
