"""The settings that belong to a whole process. Only a program that owns its process changes them."""

import gc
import os
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, ExitStack, contextmanager
from contextvars import ContextVar

from ontoproof.base import limits

_is_ours: ContextVar[bool] = ContextVar("is_ours", default=False)


@contextmanager
def own_process() -> Iterator[None]:
    """Within the block Ontoproof may fork, and the recursion limit and the garbage collector are set for large graphs.

    The command line runs in one. It makes large checks faster, and is for programs that have no other threads.
    """
    depth, thresholds, token = sys.getrecursionlimit(), gc.get_threshold(), _is_ours.set(True)
    sys.setrecursionlimit(max(depth, limits.RECURSION_LIMIT))
    # A graph is millions of small objects with no cycles, which the default settings would scan again and again.
    gc.set_threshold(500_000, 100, 1000)
    try:
        yield
    finally:
        _is_ours.reset(token)
        gc.set_threshold(*thresholds)
        sys.setrecursionlimit(depth)


def shared_by_threads(change: Callable[[], AbstractContextManager[None]]) -> Callable[[], AbstractContextManager[None]]:
    """For a block that changes a library's global setting: the first thread in changes it, the last out restores it.

    If each thread restored what it had found, one would undo the change under another, which would then leave it made.
    """
    lock, undo, inside = threading.Lock(), ExitStack(), set[object]()

    @contextmanager
    def shared() -> Iterator[None]:
        visit = object()
        try:
            with lock:
                if not inside:
                    undo.enter_context(change())
                inside.add(visit)
            yield
        finally:
            with lock:
                inside.discard(visit)
                if not inside:
                    undo.close()

    return shared


def may_fork() -> bool:
    return _is_ours.get() and hasattr(os, "fork")


def lacks_stack(error: BaseException) -> bool:
    """Whether an error comes of the caller's recursion limit, and so says nothing about the input."""
    return isinstance(error, RecursionError) and sys.getrecursionlimit() < limits.RECURSION_LIMIT
