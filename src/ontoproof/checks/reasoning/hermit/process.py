"""One worker process, and the axioms that it holds."""

import json
import os
import re
import subprocess
import sys
import tempfile
import threading
import weakref
from collections.abc import Callable, Sequence
from contextlib import suppress
from itertools import count
from typing import IO, Any

from ontoproof.base.worker import end_process

_SPARE_AXIOMS = 100_000
_JAVA_OPTIONS = ("JAVA_TOOL_OPTIONS", "_JAVA_OPTIONS")
# JPype imports NumPy if it can, for arrays that we never pass, and that takes a tenth of the start.
_PROGRAM = f"import sys; sys.modules['numpy'] = None; from {__package__}.worker import main; main()"


class WorkerProcess:
    def __init__(self, *, reuses_individuals: bool) -> None:
        self.reuses_individuals = reuses_individuals
        self._strategy = "INDIVIDUAL_REUSE" if reuses_individuals else "CREATION_ORDER"
        self._process: subprocess.Popen[bytes] | None = None
        self._most_used = 0

    def start(self) -> subprocess.Popen[bytes]:
        """Returns at once; Java starts while the caller goes on."""
        if self._process is None or self._process.poll() is not None:
            # -P keeps files in the user's working folder from being imported.
            command = [sys.executable, "-P", "-c", _PROGRAM, self._strategy]
            self._log = tempfile.TemporaryFile()  # noqa: SIM115 (closed with the process)
            self._process = subprocess.Popen(
                command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=self._log, env=_environment()
            )
            self._end = weakref.finalize(self, _end, self._process, self._log)
            # The number of each encoded axiom that has been sent, and the axioms of the last request.
            self._numbers: dict[str, int] = {}
            self._loaded: Sequence[str] | None = None
            self._reader: threading.Thread | None = None
        return self._process

    def make_room(self, axioms: int) -> None:
        """The worker forgets no axiom, so it is replaced once edits have left it with too many old ones."""
        self._most_used = max(self._most_used, axioms)
        if self._process and len(self._numbers) > 3 * self._most_used + _SPARE_AXIOMS:
            self.close()

    def close(self) -> None:
        if self._process is not None:
            self._process = None
            self._end()

    def send(self, axioms: Sequence[str], question: dict[str, Any], on_reply: Callable[[dict[str, Any]], None]) -> None:
        """The worker must have been started. Replies come in another thread; the last is the first without `slow`."""
        assert self._process is not None
        new = [] if axioms is self._loaded else [text for text in dict.fromkeys(axioms) if text not in self._numbers]
        self._numbers.update(zip(new, count(len(self._numbers)), strict=False))
        used = None if axioms is self._loaded else [self._numbers[text] for text in axioms]
        self._loaded = axioms
        self._write(f'{{"new": [{",".join(new)}], {json.dumps({"use": used, **question})[1:]}')
        arguments = self._reader, self._process, self._log, on_reply
        self._reader = threading.Thread(target=_read_replies, args=arguments, daemon=True)
        self._reader.start()

    def stop(self) -> None:
        """Makes it give up on the last question."""
        self._write("stop")

    def _write(self, line: str) -> None:
        # A worker that has ended says why in place of its reply.
        with suppress(OSError):
            if self._process and self._process.stdin:
                self._process.stdin.write(line.encode() + b"\n")
                self._process.stdin.flush()


def _end(process: subprocess.Popen[bytes], log: IO[bytes]) -> None:
    end_process(process)
    log.close()


def _read_replies(
    earlier: threading.Thread | None,
    process: subprocess.Popen[bytes],
    log: IO[bytes],
    on_reply: Callable[[dict[str, Any]], None],
) -> None:
    if earlier:
        earlier.join()
    reply: dict[str, Any] = {"slow": True}
    while "slow" in reply:
        reply = {"failed": "the reasoner's process ended without an answer"}
        with suppress(OSError, ValueError):
            assert process.stdout is not None
            reply = json.loads(process.stdout.readline())
        if "failed" in reply and (said := _last_words(log)):
            reply["failed"] += f". Java said: {said}"
        on_reply(reply)


def _last_words(log: IO[bytes]) -> str:
    with suppress(OSError, ValueError):
        log.seek(0)
        lines = log.read().decode(errors="replace").splitlines()
        telling = [line.strip() for line in lines if line.strip() and not line.startswith(("\tat ", "Picked up "))]
        return " / ".join(telling[-3:])[-500:]
    return ""


def _environment() -> dict[str, str]:
    """Options meant for other Java programs can keep ours from starting, so only a limit on memory is kept."""
    environment = dict(os.environ)
    options = " ".join(environment.pop(name, "") for name in _JAVA_OPTIONS).split()
    if limits := [option for option in options if re.match(r"-Xmx|-XX:MaxRAM", option)]:
        environment["_JAVA_OPTIONS"] = " ".join(limits)
    if sys.platform == "linux":
        # Java finds its own libraries by names in the locale's encoding.
        environment["LC_ALL"] = "C.UTF-8"
    return environment
