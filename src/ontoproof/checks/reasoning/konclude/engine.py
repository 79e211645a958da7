"""Running Konclude, either first or beside a HermiT that has proved slow."""

import os
import shutil
import subprocess
import tempfile
import threading
import time
from collections.abc import Callable, Collection, Sequence
from pathlib import Path
from typing import TypeVar

from ontoproof.base.errors import OntoproofError
from ontoproof.checks.reasoning.facets import Unsupported
from ontoproof.checks.reasoning.hermit.client import HermiT, Overtaken
from ontoproof.owl.expressions import Expression

Result = TypeVar("Result")

# The seconds that HermiT has to itself, on each question, under `auto`.
HEAD_START = 5.0
# Its saturation misjudges maximum cardinalities, so each doubtful node goes to the tableau.
_NO_SHORTCUT = "+Konclude.Calculation.Optimization.SaturationDirectCriticalToInsufficient=true"
# The limit on processor time ends a Konclude that outlives a killed parent.
_CAPPED = 'ulimit -v "$1" 2>/dev/null; ulimit -t "$2"; shift 2; exec "$@"'


def find_konclude(choice: str) -> str | None:
    """The program that this choice of reasoner may use."""
    name = os.environ.get("ONTOPROOF_KONCLUDE", "Konclude")
    program = shutil.which(name) if choice != "hermit" else None
    if choice == "konclude" and program is None:
        raise OntoproofError(
            f"the reasoner konclude was chosen, but there is no program '{name}' on PATH. Install it (on Debian and "
            "Ubuntu, `apt install konclude`), give its path in ONTOPROOF_KONCLUDE, or use `--reasoner auto`."
        )
    return program


class Konclude:
    def __init__(self, program: str, hermit: HermiT, gigabytes: float, *, goes_first: bool) -> None:
        self._program, self._hermit, self._gigabytes, self.goes_first = program, hermit, gigabytes, goes_first
        self._unwanted = threading.Event()
        self.has_decided = False
        # Why it had no answer to some question.
        self.obstacle = ""

    def beside(self, search: Callable[[], Result | None], work: Callable[[], object], deadline: float) -> Result | None:
        """What Konclude's `search` finds; or, once HermiT's `work` has ended without it, None."""
        self._unwanted.clear()
        found: list[Result] = []
        # Once Ctrl-C has broken into Thread.join, joining again does not wait, and Konclude could outlive us.
        ended = threading.Event()

        def run(wait: float) -> None:
            try:
                if not self._unwanted.wait(wait) and (result := search()):
                    found.append(result)
                    self._hermit.overtaken.set()
            except (Unsupported, OSError) as error:
                self.obstacle = str(error)
            finally:
                ended.set()

        threading.Thread(target=run, args=(0 if self.goes_first else HEAD_START,), daemon=True).start()
        try:
            # Some ontologies are far harder for Konclude, so even when it goes first HermiT joins in after a while.
            ended.wait(min(HEAD_START, (deadline - time.monotonic()) / 2) if self.goes_first else 0)
            if not found:
                work()
                return None
        except Overtaken:
            pass
        finally:
            self._unwanted.set()
            ended.wait()
            self._hermit.overtaken.clear()
        self.has_decided = True
        return found[0]

    def has_model(self, statements: Sequence[Expression], deadline: float) -> bool:
        from ontoproof.checks.reasoning.konclude.documents import Document

        return self._run("consistency", Document(statements).text, deadline).strip() == "true"

    def ancestors(
        self, statements: Sequence[Expression], classes: Collection[str], deadline: float
    ) -> dict[str, list[str]]:
        """For each class of which it finds a model, at least the classes above it."""
        from ontoproof.checks.reasoning.konclude.documents import Document

        document = Document(statements, classes)
        hierarchy = self._run("classification", document.text, deadline)
        return document.ancestors(hierarchy) if hierarchy.rstrip().endswith("</Ontology>") else {}

    def _run(self, task: str, text: str, deadline: float) -> str:
        with tempfile.TemporaryDirectory() as name:
            folder = Path(name)
            (folder / "in.ofn").write_text(text, encoding="ascii")
            # With one worker it never ends.
            command = [self._program, task, "-w", "2", "-i", "in.ofn", "-o", "out.txt", _NO_SHORTCUT]
            if os.name == "posix":
                limits = int(self._gigabytes * 1024**2), max(1, int(4 * (deadline - time.monotonic())))
                command = ["/bin/sh", "-c", _CAPPED, "sh", *map(str, limits), *command]
            with (folder / "log.txt").open("wb") as log:
                process = subprocess.Popen(command, cwd=folder, stdin=subprocess.DEVNULL, stdout=log, stderr=log)
            while process.poll() is None:
                if self._unwanted.wait(0.01):
                    process.kill()
                    process.wait()
                    return ""
            said = (folder / "log.txt").read_text(errors="replace")
            # After an error it goes on with what it has understood.
            if process.returncode or "{error}" in said or "{warning}" in said or not (folder / "out.txt").exists():
                if "is inconsistent" not in said:
                    limit = f"reason.konclude-memory is {self._gigabytes:g} GB"
                    self.obstacle = f"it ended with status {process.returncode} and no answer; {limit}"
                return ""
            return (folder / "out.txt").read_text(errors="replace")
