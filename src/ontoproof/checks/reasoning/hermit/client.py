"""Our side of the worker: it starts on the first question, and is killed when time runs out."""

import json
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Hashable, Sequence
from contextlib import suppress
from itertools import count
from typing import Any, TypeVar

from ontoproof.base import cache_store

Item = TypeVar("Item", bound=Hashable)

# The answer to a question that was asked with a `patience`, in seconds, and outlasted it.
GAVE_UP = "gave up"


class Refused(Exception):
    """HermiT cannot take these axioms."""


class Failed(Exception):
    """The worker could not start, or died."""


class HermiT:
    def __init__(self, cache_scope: object = None) -> None:
        """With a `cache_scope`, answers are cached under it, and Java starts only for a question that is new."""
        self._cache_scope = cache_scope
        self._encoded: dict[Hashable, str] = {}
        # Whether some question has gone unanswered.
        self.was_stopped = False
        self._process: subprocess.Popen[bytes] | None = None
        self._numbers: dict[Hashable, int] = {}

    def start(self) -> subprocess.Popen[bytes]:
        """Returns at once; Java starts while the caller goes on."""
        if self._process is None:
            # -P keeps files in the user's working folder from being imported.
            command = [sys.executable, "-P", "-m", "ontoproof.checks.reasoning.hermit.worker"]
            self._process = subprocess.Popen(
                command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL
            )
            self._numbers = {}
        return self._process

    def close(self) -> None:
        process, self._process = self._process, None
        if process is not None:
            process.kill()
            with suppress(OSError), process:
                pass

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
        process = self.start()
        new = [axiom for axiom in dict.fromkeys(axioms) if axiom not in self._numbers]
        self._numbers.update(zip(new, count(len(self._numbers)), strict=False))
        rest = json.dumps({"ask": question, "use": [self._numbers[axiom] for axiom in axioms], **more})
        request = f'{{"new": [{",".join(map(self._encoded.__getitem__, new))}], {rest[1:]}\n'
        line = self._exchange(process, request.encode(), deadline)
        reply = (
            json.loads(line) if line.endswith(b"\n") else {"failed": "the reasoner's process ended without an answer"}
        )
        if "refused" in reply:
            raise Refused(reply["refused"])
        if "failed" in reply:
            self.close()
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
            self.close()
            raise
        finally:
            killer.cancel()
        return line
