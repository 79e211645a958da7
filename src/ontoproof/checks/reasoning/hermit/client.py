"""Our side of the worker: it starts on the first question, and is killed when time runs out."""

import json
import subprocess
import sys
import threading
import time
import weakref
from collections.abc import Callable, Hashable, Sequence
from contextlib import suppress
from itertools import count
from typing import Any, TypeVar

from ontoproof.base import cache_store
from ontoproof.base.worker import end_process

Item = TypeVar("Item", bound=Hashable)

# The answer to a question that was asked with a `patience`, in seconds, and outlasted it.
GAVE_UP = "gave up"
_SPARE_AXIOMS = 100_000


class Refused(Exception):
    """HermiT cannot take these axioms."""


class Failed(Exception):
    """The worker could not start, or died."""


class Java:
    """The worker's process and the axioms that it holds. One may serve many runs, in turn."""

    def __init__(self) -> None:
        self._process: subprocess.Popen[bytes] | None = None
        # The number of each encoded axiom that has been sent.
        self.numbers: dict[str, int] = {}
        self._most_used = 0

    def start(self) -> subprocess.Popen[bytes]:
        """Returns at once; Java starts while the caller goes on."""
        if self._process is None or self._process.poll() is not None:
            # -P keeps files in the user's working folder from being imported.
            command = [sys.executable, "-P", "-m", "ontoproof.checks.reasoning.hermit.worker"]
            self._process = subprocess.Popen(
                command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL
            )
            self._end, self.numbers = weakref.finalize(self, end_process, self._process), {}
        return self._process

    def make_room(self, axioms: int) -> None:
        """The worker forgets no axiom, so it is replaced once edits have left it with too many old ones."""
        self._most_used = max(self._most_used, axioms)
        if len(self.numbers) > 3 * self._most_used + _SPARE_AXIOMS:
            self.close()

    def close(self) -> None:
        if self._process is not None:
            self._process, self.numbers = None, {}
            self._end()


class HermiT:
    def __init__(self, cache_scope: object = None, java: Java | None = None) -> None:
        """With a `cache_scope`, answers are cached under it, and Java starts only for a question that is new.

        A `java` that is given is the caller's to close.
        """
        self._cache_scope = cache_scope
        self._java, self._owns_java = java or Java(), java is None
        self._encoded: dict[Hashable, str] = {}
        # Whether some question has gone unanswered.
        self.was_stopped = False

    def start(self) -> subprocess.Popen[bytes]:
        return self._java.start()

    def close(self) -> None:
        if self._owns_java:
            self._java.close()

    def ask(
        self, question: str, axioms: Sequence[Item], encode: Callable[[Item], Any], deadline: float, **more: Any
    ) -> Any:
        """The worker's answer, which is None for inconsistent axioms. Each axiom is encoded and sent only once.

        Raises TimeoutError at `deadline`, a time.monotonic() value.
        """
        try:
            if time.monotonic() >= deadline:
                raise TimeoutError
            self._encoded.update({axiom: json.dumps(encode(axiom)) for axiom in axioms if axiom not in self._encoded})
            if self._cache_scope is None or "patience" in more:
                return self._ask_worker(question, axioms, deadline, more)
            # Known by its axioms alone, an answer outlives edits to labels, layout and anything else without logic.
            key = cache_store.key_for(question, sorted(map(self._encoded.__getitem__, axioms)), more, self._cache_scope)
            if (entry := cache_store.get(key)) is None:
                cache_store.put(key, entry := [self._ask_worker(question, axioms, deadline, more)])
            return entry[0]
        except (TimeoutError, Failed):
            self.was_stopped = True
            raise

    def _ask_worker(self, question: str, axioms: Sequence[Hashable], deadline: float, more: dict[str, Any]) -> Any:
        self._java.make_room(len(axioms))
        process = self.start()
        used, numbers = [self._encoded[axiom] for axiom in axioms], self._java.numbers
        new = [text for text in dict.fromkeys(used) if text not in numbers]
        numbers.update(zip(new, count(len(numbers)), strict=False))
        rest = json.dumps({"ask": question, "use": [numbers[text] for text in used], **more})
        request = f'{{"new": [{",".join(new)}], {rest[1:]}\n'
        line = self._exchange(process, request.encode(), deadline)
        reply = (
            json.loads(line) if line.endswith(b"\n") else {"failed": "the reasoner's process ended without an answer"}
        )
        if "refused" in reply:
            raise Refused(reply["refused"])
        if "failed" in reply:
            self._java.close()
            raise TimeoutError if time.monotonic() >= deadline else Failed(reply["failed"])
        return reply["answer"]

    def _exchange(self, process: subprocess.Popen[bytes], request: bytes, deadline: float) -> bytes:
        assert process.stdin is not None and process.stdout is not None
        killer = threading.Timer(deadline - time.monotonic(), process.kill)
        killer.daemon = True
        killer.start()
        try:
            # A worker that could not start has said why before closing its input.
            with suppress(OSError):
                process.stdin.write(request)
                process.stdin.flush()
            line: bytes = process.stdout.readline()
        except BaseException:
            self._java.close()
            raise
        finally:
            killer.cancel()
        return line
