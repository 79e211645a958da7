"""Importing an engine that would otherwise reconfigure the caller's logging."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def logging_untouched() -> Iterator[None]:
    """`logging.basicConfig` does nothing while the root logger has a handler."""
    placeholder = logging.NullHandler()
    logging.root.addHandler(placeholder)
    try:
        yield
    finally:
        logging.root.removeHandler(placeholder)
