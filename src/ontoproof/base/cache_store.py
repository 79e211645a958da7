"""Entries on disk. Each is written in one step and carries its own checksum, so a damaged one is only a miss."""

import hashlib
import json
import os
import sys
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

from ontoproof.base.cache_folder import cache_folder

_MOST_BYTES = 200 * 1024**2
_MOST_ENTRIES = 5000


@cache
def _installation() -> str:
    """Changes with Python, with the version of any installed package, and with any edit to Ontoproof itself."""
    folders = (Path(folder) for folder in sys.path if Path(folder).name.endswith("-packages"))
    packages = sorted(path.name for folder in folders for path in folder.glob("*.*-info"))
    files = []
    for folder, subfolders, names in os.walk(Path(__file__).parent.parent):
        subfolders[:] = sorted(name for name in subfolders if name != "__pycache__")
        states = ((name, os.lstat(f"{folder}/{name}")) for name in sorted(names))
        files += [(name, state.st_size, state.st_mtime_ns) for name, state in states]
    return hashlib.sha256(repr((sys.version, sys.platform, packages, files)).encode()).hexdigest()


def key_for(*parts: object) -> str:
    return hashlib.sha256(json.dumps([_installation(), *parts], default=str).encode()).hexdigest()


def _folder() -> Path:
    return cache_folder() / "results"


def _checksum(key: str, body: bytes) -> bytes:
    return hashlib.sha256(key.encode() + body).hexdigest().encode()


def get(key: str) -> Any:
    """None for a miss."""
    path = _folder() / key
    try:
        checksum, _, body = path.read_bytes().partition(b"\n")
    except OSError:
        return None
    if checksum != _checksum(key, body):
        return None
    with suppress(OSError):
        path.touch()
    return json.loads(body)


def put(key: str, value: object) -> None:
    """A cache that cannot be written is no reason to fail."""
    body, draft = json.dumps(value).encode(), _folder() / f"{os.urandom(16).hex()}.tmp"
    with suppress(OSError):
        draft.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        try:
            draft.write_bytes(_checksum(key, body) + b"\n" + body)
            draft.replace(_folder() / key)
        finally:
            draft.unlink(missing_ok=True)
        # About one write in 256 clears out the entries that have gone longest unused.
        if key.endswith("00"):
            _prune()


def _prune() -> None:
    entries = sorted(((entry.stat(), entry) for entry in _folder().iterdir()), key=lambda pair: -pair[0].st_mtime)
    total = 0
    for number, (state, entry) in enumerate(entries):
        total += state.st_size
        if total > _MOST_BYTES or number >= _MOST_ENTRIES:
            entry.unlink(missing_ok=True)
