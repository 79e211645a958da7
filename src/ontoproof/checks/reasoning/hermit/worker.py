"""The worker process: answers one line of JSON with another, until its input closes.

A request holds `new` axioms, which are numbered as they arrive; `use`, the numbers of the axioms to reason over, unless
they are those of the last request; and the `members` that a model must have. After `slow` seconds of searching it says
so and goes on, until its `patience` ends or it reads the line `stop`.
"""

import json
import os
import signal
import sys
import threading
import time
from collections.abc import Callable
from queue import SimpleQueue
from typing import Any, TextIO

import jpype

from ontoproof.base import limits
from ontoproof.checks.reasoning.hermit.owlapi import AxiomBuilder
from ontoproof.checks.reasoning.hermit.runtime import hermit_jar, jvm_path
from ontoproof.checks.reasoning.hermit.text_datatype import register_text_datatype

_STACK_BYTES = 512 * 1024 * 1024
_JVM_OPTIONS = (
    "-XX:+UseSerialGC",
    "-XX:MaxRAMPercentage=45",
    "-XX:-UsePerfData",
    "-Xrs",
    "-Djava.awt.headless=true",
    "-Duser.language=en",
    "-XX:+IgnoreUnrecognizedVMOptions",
    "--enable-native-access=ALL-UNNAMED",
)


def _hermit(name: str) -> Any:
    return jpype.JClass(f"org.semanticweb.HermiT.{name}")


class Session:
    def __init__(self, strategy: str) -> None:
        register_text_datatype()
        self._builder = AxiomBuilder()
        self._configuration = _hermit("Configuration")()
        self._configuration.ignoreUnsupportedDatatypes = True
        self._configuration.existentialStrategyType = _hermit("Configuration$ExistentialStrategyType").valueOf(strategy)
        self._axioms: list[list[Any]] = []
        self._used: list[int] = []
        self._reasoner: Any = None

    def answer(self, request: dict[str, Any], stopped: threading.Event, on_slow: Callable[[], None]) -> dict[str, Any]:
        self._axioms += request["new"]
        if request["use"] not in (None, self._used):
            if self._reasoner is not None:
                # Otherwise the OWL API keeps it, and tells it of every axiom that is loaded later.
                self._reasoner.dispose()
            self._used, self._reasoner = request["use"], None
        if stopped.is_set():
            return {"has_model": None, "seconds": 0}
        self._reasoner = self._reasoner or self._load()
        started, used, done = time.monotonic(), time.process_time(), threading.Event()

        def seconds() -> float:
            # A busy machine makes no search hard.
            return min(time.monotonic() - started, time.process_time() - used)

        def watch(slow: float | None, patience: float | None) -> None:
            while not done.wait(0.02):
                waited = seconds()
                if stopped.is_set() or (patience is not None and waited > patience):
                    # HermiT forgets an interruption each time it starts a test, so it is repeated.
                    stopped.set()
                    self._reasoner.interrupt()
                elif slow is not None and waited > slow:
                    slow = None
                    on_slow()

        watcher = threading.Thread(target=watch, args=(request["slow"], request["patience"]), daemon=True)
        watcher.start()
        try:
            has_model, nodes = self._search(request["members"], stopped)
        finally:
            done.set()
            watcher.join()
        reply = {"has_model": has_model, "seconds": seconds()}
        return reply | self._classes_of(nodes) if has_model and nodes else reply

    def _load(self) -> Any:
        axioms = jpype.JClass("java.util.HashSet")(2 * len(self._used))
        for number in self._used:
            parts = self._axioms[number]
            for place, part in enumerate(parts):
                # Built when first used, so that a malformed one fails only the requests that use it.
                if isinstance(part, list):
                    parts[place] = self._builder.axiom(part)
                axioms.add(parts[place])
        return _hermit("Reasoner")(self._configuration, self._builder.ontology(axioms))

    def _search(self, members: list[list[str | None]], stopped: threading.Event) -> tuple[bool | None, list[Any]]:
        """The members have no names, so keys and rules do not apply to them."""
        atom, concept = _hermit("model.Atom").create, _hermit("model.AtomicConcept").create
        individuals = [_hermit("model.Individual").createAnonymous(f"member{number}") for number in range(len(members))]
        facts = jpype.JClass("java.util.LinkedHashSet")(), jpype.JClass("java.util.LinkedHashSet")()
        nodes = jpype.JClass("java.util.HashMap")()
        for individual, classes in zip(individuals, members, strict=True):
            nodes.put(individual, None)
            for side, iri in zip(facts, classes, strict=True):
                if iri is not None:
                    side.add(atom(concept(iri), individual))
        task = _hermit("tableau.ReasoningTaskDescription").isABoxSatisfiable()
        tableau = self._reasoner.getTableau()
        while not stopped.is_set():
            terms = jpype.JClass("java.util.HashMap")()
            try:
                has_model = bool(tableau.isSatisfiable(True, False, *facts, None, None, terms, nodes, task))
            except jpype.JClass("org.semanticweb.owlapi.reasoner.ReasonerInterruptedException"):
                continue
            return has_model, [nodes.get(individual) for individual in individuals] if has_model else []
        return None, []

    def _classes_of(self, nodes: list[Any]) -> dict[str, Any]:
        table = self._reasoner.getTableau().getExtensionManager().getBinaryExtensionTable()
        facts = table.createRetrieval([False, True], _hermit("tableau.ExtensionTable$View").TOTAL)
        bindings, fact, named_class = facts.getBindingsBuffer(), facts.getTupleBuffer(), _hermit("model.AtomicConcept")
        is_done, advance = facts.afterLast, facts.next
        numbers: dict[str, int] = {}
        classes = []
        for node in nodes:
            bindings[1] = node.getCanonicalNode()
            facts.open()
            own = []
            while not is_done():
                if type(concept := fact[0]) is named_class:
                    own.append(numbers.setdefault(str(concept.getIRI()), len(numbers)))
                advance()
            classes.append(own)
        return {"names": list(numbers), "classes": classes}


def _serve(requests: SimpleQueue[tuple[str, threading.Event]], replies: TextIO) -> None:
    def reply(**message: object) -> None:
        print(json.dumps(message), file=replies, flush=True)

    try:
        jvm = jvm_path(jpype.getDefaultJVMPath)
        # The quick compiler halves the work of a short run. The second worker starts only for a long one.
        compiler = ["-XX:TieredStopAtLevel=1"] * (sys.argv[1] == "CREATION_ORDER")
        jpype.startJVM(*_JVM_OPTIONS, *compiler, jvmpath=str(jvm), classpath=[str(hermit_jar())], interrupt=False)
        session = Session(sys.argv[1])
        while True:
            line, stopped = requests.get()
            try:
                reply(**session.answer(json.loads(line), stopped, lambda: reply(slow=True)))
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
    requests: SimpleQueue[tuple[str, threading.Event]] = SimpleQueue()
    threading.Thread(target=_serve, args=(requests, replies), daemon=True).start()
    stopped = threading.Event()
    for line in sys.stdin:
        if line.rstrip() == "stop":
            stopped.set()
        else:
            requests.put((line, stopped := threading.Event()))
    os._exit(0)
