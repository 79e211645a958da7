"""Doing a piece of work again whenever a file that it looked at changes, or the layout gains or loses one.

It polls, because notifications do not cross network shares and container mounts, and a project has few files.
"""

import time
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import NoReturn

from ontoproof.base import journal
from ontoproof.base.errors import OntoproofError
from ontoproof.workspace.layout import find_layout

_INTERVAL = 0.3
# What each of a journal's looks would meet now, told without reading a file.
_Stamps = dict[str, object]


def watch(
    paths: Sequence[Path | str], work: Callable[[], object], pause: Callable[[], None] = lambda: time.sleep(_INTERVAL)
) -> NoReturn:
    """Ends only by an exception, such as the KeyboardInterrupt of Ctrl-C."""
    seen: journal.Journal = {}
    while True:
        layout, before = _layout_now(paths), _stamps(seen)
        with journal.recording() as seen:
            work()
        # Stamps from before the work, so that an edit made meanwhile is not missed. A file that is new to us has none.
        new = {look: sight for look, sight in seen.items() if look not in before}
        state = layout, {look: before[look] for look in seen if look in before} | _stamps(new)
        if not journal.still_holds(new):
            seen = dict.fromkeys([*before, *seen], "")
            continue
        while (now := (_layout_now(paths), _stamps(seen))) == state:
            pause()
        # An editor or a checkout writes in several steps.
        while now != state:
            pause()
            state, now = now, (_layout_now(paths), _stamps(seen))


def _layout_now(paths: Sequence[Path | str]) -> str:
    try:
        return repr(find_layout(paths))
    except (OntoproofError, OSError) as error:
        return str(error)


def _stamps(looks: Iterable[str]) -> _Stamps:
    return {look: _stamp(way, Path(name)) for look in looks for way, _, name in [look.partition(" ")]}


def _stamp(way: str, path: Path) -> object:
    try:
        if way == "listing":
            return journal.listing(path)
        if way == "entry":
            return path.exists()
        status = path.stat()
    except OSError:
        return None
    return status.st_mtime_ns, status.st_ctime_ns, status.st_size, status.st_ino
