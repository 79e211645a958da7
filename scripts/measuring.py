"""Running a command as a whole process, and measuring its time and memory. Linux only."""

import compileall
import os
import re
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from importlib.util import find_spec
from pathlib import Path

REPOSITORY = Path(__file__).parent.parent
CHECK = [sys.executable, "-m", "ontoproof", "check", "--format", "json"]


@dataclass
class Measured:
    seconds: float = 0.0
    # The most memory seen, in bytes.
    peak: int = 0
    stopped: bool = False
    status: int = 0
    output: str = ""
    errors: str = ""


def memory_of(pid: str) -> int:
    """Of a process and all below it. A page that several of them share counts once."""
    total = 0
    with suppress(OSError):
        share = re.search(r"^Pss:\s*(\d+)", Path(f"/proc/{pid}/smaps_rollup").read_text(), re.MULTILINE)
        total += 1024 * int(share[1]) if share else 0
        for children in Path(f"/proc/{pid}/task").glob("*/children"):
            total += sum(map(memory_of, children.read_text().split()))
    return total


def _most_held_by(pid: int) -> int:
    """The kernel's record for one process, which catches a peak between two samples."""
    with suppress(OSError):
        if most := re.search(r"^VmHWM:\s*(\d+)", Path(f"/proc/{pid}/status").read_text(), re.MULTILINE):
            return 1024 * int(most[1])
    return 0


def measure(command: Sequence[str | Path], limit: float = float("inf"), folder: Path | None = None) -> Measured:
    result = Measured()
    with tempfile.TemporaryFile("w+") as out, tempfile.TemporaryFile("w+", errors="replace") as errors:
        started = time.perf_counter()
        process = subprocess.Popen(
            command, cwd=folder, stdin=subprocess.DEVNULL, stdout=out, stderr=errors, process_group=0
        )
        next_sample = started + 0.2
        try:
            while process.poll() is None and not result.stopped:
                result.peak = max(result.peak, _most_held_by(process.pid))
                if (now := time.perf_counter()) >= next_sample:
                    result.peak = max(result.peak, memory_of(str(process.pid)))
                    # Reading the page tables of a large process takes a while, and must not slow it much.
                    next_sample = now + max(0.2, 20 * (time.perf_counter() - now))
                result.stopped = now - started > limit
                time.sleep(0.004)
            result.seconds = time.perf_counter() - started
        finally:
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)
            result.status = process.wait()
        out.seek(0)
        errors.seek(0)
        result.output, result.errors = out.read(), errors.read()
    return result


def compile_ontoproof(release: Path | None = None) -> None:
    """As an installation does. Under PYTHONDONTWRITEBYTECODE a checkout would be compiled again in every run."""
    for folder in (*find_spec("ontoproof").submodule_search_locations, *([release / "src"] if release else [])):
        compileall.compile_dir(folder, quiet=1)


def require(condition: object, complaint: str) -> None:
    if not condition:
        sys.exit(f"benchmark: {complaint}")


def print_table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    """In Markdown."""
    lines = [f"| {' | '.join(row)} |" for row in (header, *rows)]
    print(lines[0], "|---" * len(header) + "|", *lines[1:], "", sep="\n", flush=True)
