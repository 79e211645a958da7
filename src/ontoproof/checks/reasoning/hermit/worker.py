"""The worker process: answers one line of JSON with another, until its input closes.

A request holds `new` axioms, which are numbered as they arrive; `use`, the numbers of the axioms to reason over; and
`ask`, the question.
"""

import json
import os
import signal
import sys
import threading
from queue import SimpleQueue
from typing import Any, TextIO

import jpype

from ontoproof.base import limits
from ontoproof.checks.reasoning.hermit.client import GAVE_UP
from ontoproof.checks.reasoning.hermit.owlapi import AxiomBuilder
from ontoproof.checks.reasoning.hermit.runtime import bundled_jvm, hermit_jar

_STACK_BYTES = 512 * 1024 * 1024
_JVM_OPTIONS = (
    "-XX:+UseSerialGC",
    "-XX:MaxRAMPercentage=60",
    "-XX:-UsePerfData",
    "-Xrs",
    "-Djava.awt.headless=true",
    "-Duser.language=en",
    "-XX:+IgnoreUnrecognizedVMOptions",
    "--enable-native-access=ALL-UNNAMED",
)


class Session:
    def __init__(self) -> None:
        self._builder = AxiomBuilder()
        self._axioms: list[list[Any]] = []
        self._loaded: list[int] | None = None
        self._reasoner: Any = None

    def answer(self, request: dict[str, Any]) -> Any:
        self._axioms += request["new"]
        reasoner = self._reasoner_for(request["use"])
        if "patience" not in request:
            return self._decide(reasoner, request)
        done = threading.Event()

        def interrupt_when_late() -> None:
            # HermiT forgets an interruption each time it starts a test, so it is repeated.
            wait = request["patience"]
            while not done.wait(wait):
                reasoner.interrupt()
                wait = 0.02

        watch = threading.Thread(target=interrupt_when_late, daemon=True)
        watch.start()
        try:
            return self._decide(reasoner, request)
        except jpype.JClass("org.semanticweb.owlapi.reasoner.ReasonerInterruptedException"):
            self._loaded = None
            return GAVE_UP
        finally:
            done.set()
            watch.join()

    def _decide(self, reasoner: Any, request: dict[str, Any]) -> Any:
        if not reasoner.isConsistent():
            return None
        if request["ask"] == "unsatisfiable":
            return self._unsatisfiable(request["classes"])
        return self._hierarchy(request["classes"]) if request["ask"] == "hierarchy" else True

    def _reasoner_for(self, numbers: list[int]) -> Any:
        if numbers != self._loaded:
            self._loaded = self._reasoner = None
            axioms = jpype.JClass("java.util.HashSet")(2 * len(numbers))
            for number in numbers:
                parts = self._axioms[number]
                for place, part in enumerate(parts):
                    # Built when first used, so that a malformed one fails only the requests that use it.
                    if isinstance(part, list):
                        parts[place] = self._builder.axiom(part)
                    axioms.add(parts[place])
            configuration = jpype.JClass("org.semanticweb.HermiT.Configuration")()
            configuration.ignoreUnsupportedDatatypes = True
            self._reasoner = jpype.JClass("org.semanticweb.HermiT.Reasoner")(
                configuration, self._builder.ontology(axioms)
            )
            self._loaded = numbers
        return self._reasoner

    def _unsatisfiable(self, classes: list[tuple[Any, list[int]]]) -> list[int]:
        """Each class comes with the places of its stated parents: a class with a member proves them satisfiable."""
        satisfiable: set[int] = set()
        empty = []
        for place, (expression, _) in enumerate(classes):
            if place in satisfiable:
                continue
            if not self._reasoner.isSatisfiable(self._builder.build(expression)):
                empty.append(place)
                continue
            pending = [place]
            while pending:
                if (current := pending.pop()) not in satisfiable:
                    satisfiable.add(current)
                    pending += classes[current][1]
        return empty

    def _hierarchy(self, classes: list[Any]) -> list[list[str] | None]:
        """For each class its equivalents and direct parents; None if it is unsatisfiable."""
        parents: list[list[str] | None] = []
        for expression in map(self._builder.build, classes):
            node = self._reasoner.getEquivalentClasses(expression)
            if node.isBottomNode():
                parents.append(None)
            else:
                related = [*node.getEntities(), *self._reasoner.getSuperClasses(expression, True).getFlattened()]
                parents.append([str(each.getIRI().toString()) for each in related])
        return parents


def _serve(requests: SimpleQueue[str], replies: TextIO) -> None:
    def reply(**message: object) -> None:
        print(json.dumps(message), file=replies, flush=True)

    try:
        jvm = bundled_jvm() or jpype.getDefaultJVMPath()
        jpype.startJVM(*_JVM_OPTIONS, jvmpath=str(jvm), classpath=[str(hermit_jar())], interrupt=False)
        session = Session()
        while True:
            request = json.loads(requests.get())
            try:
                reply(answer=session.answer(request))
            except jpype.JClass("java.lang.Exception") as error:
                reply(refused=str(error.getMessage() or error.getClass().getSimpleName()))
    except BaseException as error:
        reply(failed=str(error) or type(error).__name__)
        os._exit(1)


def main() -> None:
    # The parent decides when this process ends. Java's own output must not get into the replies.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    replies = os.fdopen(os.dup(1), "w")
    os.dup2(2, 1)
    sys.setrecursionlimit(limits.RECURSION_LIMIT)
    threading.stack_size(_STACK_BYTES if os.name == "posix" else _STACK_BYTES // 4)
    requests: SimpleQueue[str] = SimpleQueue()
    threading.Thread(target=_serve, args=(requests, replies), daemon=True).start()
    for line in sys.stdin:
        requests.put(line)
    os._exit(0)


if __name__ == "__main__":
    main()
