"""Running work that cannot be interrupted from inside, such as a query, under a time limit."""

import multiprocessing
import os
import signal
import threading
import time
import warnings
from collections.abc import Callable
from concurrent.futures import Future
from contextlib import suppress
from multiprocessing.connection import Connection
from typing import Generic, TypeVar, cast

Result = TypeVar("Result")


class WorkDied(Exception):
    """The process that did the work ended without an answer, as it does when memory runs out."""


def can_fork() -> bool:
    return hasattr(os, "fork")


class Forked(Generic[Result]):
    """Work in a forked process, which shares our memory and can be killed.

    Its result must be picklable, and its side effects are lost. Use it in a `with` block, which ends the process.
    """

    def __init__(self, work: Callable[[], Result]) -> None:
        self._receiver, sender = multiprocessing.Pipe(duplex=False)
        parent = os.getpid()
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", DeprecationWarning)
            self._child = os.fork()
        if self._child == 0:
            _serve(work, sender, parent)
        sender.close()

    def __enter__(self) -> "Forked[Result]":
        return self

    def __exit__(self, *_exception: object) -> None:
        os.kill(self._child, signal.SIGKILL)
        os.waitpid(self._child, 0)
        self._receiver.close()

    def result(self, seconds: float | None = None) -> Result:
        """What the work returns or raises; TimeoutError after `seconds`."""
        try:
            if not self._receiver.poll(seconds and min(seconds, 2_000_000)):
                raise TimeoutError
            succeeded, value = self._receiver.recv()
        except EOFError:
            raise WorkDied("its process ended without an answer; it may have run out of memory") from None
        if not succeeded:
            raise value
        return cast("Result", value)


def within(seconds: float, work: Callable[[], Result]) -> Result:
    """What `work` returns or raises; TimeoutError after `seconds`.

    It runs as Forked work. Where there is no fork it runs in a thread, which is abandoned instead of killed.
    """
    if not can_fork():
        return _in_thread(seconds, work)
    with Forked(work) as forked:
        return forked.result(seconds)


def _serve(work: Callable[[], object], sender: Connection, parent: int) -> None:
    try:
        signal.signal(signal.SIGINT, signal.SIG_IGN)
        exit_with(parent)
        try:
            answer = (True, work())
        except Exception as error:
            answer = (False, error)
        try:
            sender.send(answer)
        except Exception as error:
            sender.send((False, RuntimeError(str(error if answer[0] else answer[1]))))
    finally:
        os._exit(0)


def exit_with(parent: int) -> None:
    """Ends this process soon after its parent, even one that was killed outright."""

    def watch() -> None:
        while os.getppid() == parent:
            time.sleep(0.2)
        os._exit(1)

    threading.Thread(target=watch, daemon=True).start()


def _in_thread(seconds: float, work: Callable[[], Result]) -> Result:
    future: Future[Result] = Future()

    def run() -> None:
        try:
            future.set_result(work())
        except Exception as error:
            future.set_exception(error)

    threading.Thread(target=run, daemon=True).start()
    deadline = time.monotonic() + seconds
    # Short waits, because on Windows a long one does not yield to Ctrl-C.
    while not future.done() and time.monotonic() < deadline:
        with suppress(TimeoutError):
            future.exception(timeout=0.1)
    return future.result(timeout=0)
