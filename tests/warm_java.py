"""Java takes a second to start, so a process that one test has finished with is lent to the next.

The product shares a process in the same way among the runs of a workspace. A test of how that process starts or ends
is marked `own_java`.
"""

import os
from collections import defaultdict

from ontoproof.checks.reasoning.hermit.process import WorkerProcess

# By our own process's number too, since a fork cannot use what its parent started.
_idle = defaultdict(list)


class BorrowedProcess:
    """Stands in for a WorkerProcess. One that is busy or has failed when it is closed is ended, as usual."""

    def __init__(self, *, reuses_individuals):
        self.reuses_individuals = reuses_individuals
        self._worker, self._unanswered = None, set()

    def start(self):
        if self._worker is None:
            self._home = _idle[os.getpid(), self.reuses_individuals]
            try:
                self._worker = self._home.pop()
            except IndexError:
                self._worker = WorkerProcess(reuses_individuals=self.reuses_individuals)
        return self._worker.start()

    def make_room(self, axioms):
        if self._worker:
            self._worker.make_room(axioms)

    def send(self, axioms, question, on_reply):
        unanswered, request = self._unanswered, object()

        def noting(reply):
            if not reply.keys() & {"slow", "failed"}:
                unanswered.remove(request)
            on_reply(reply)

        unanswered.add(request)
        self._worker.send(axioms, question, noting)

    def stop(self):
        if self._worker:
            self._worker.stop()

    def close(self):
        worker, unanswered = self._worker, self._unanswered
        self._worker, self._unanswered = None, set()
        if worker and unanswered:
            worker.close()
        elif worker:
            self._home.append(worker)

    __del__ = close
