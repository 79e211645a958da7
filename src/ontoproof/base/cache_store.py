"""Entries on disk. Each is written in one step and carries its own checksum, so a damaged one is only a miss."""

import hashlib
import json
import os
import sys
from collections.abc import Iterable, Sequence
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

from ontoproof.base.cache_folder import cache_folder

_MOST_BYTES, _MOST_LARGE_BYTES = 200 * 1024**2, 4 * 1024**3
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


def _checksum(key: str, parts: Iterable[bytes | memoryview]) -> bytes:
    checksum = hashlib.sha256(key.encode())
    for part in parts:
        checksum.update(part)
    return checksum.hexdigest().encode() + b"\n"


def _read(path: Path, key: str) -> bytes | None:
    try:
        with path.open("rb", buffering=0) as file:
            checksum, body = file.read(len(_checksum(key, ()))), file.read()
    except OSError:
        return None
    if checksum != _checksum(key, [body]):
        return None
    with suppress(OSError):
        path.touch()
    return body


def _write(path: Path, key: str, parts: Sequence[bytes | memoryview]) -> None:
    """A cache that cannot be written is no reason to fail."""
    draft = path.with_name(f"{os.urandom(16).hex()}.tmp")
    with suppress(OSError):
        draft.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        try:
            with draft.open("wb") as file:
                file.writelines([_checksum(key, parts), *parts])
            draft.replace(path)
        finally:
            draft.unlink(missing_ok=True)


def get(key: str) -> Any:
    """None for a miss."""
    body = _read(cache_folder() / "results" / key, key)
    return None if body is None else json.loads(body)


def put(key: str, value: object) -> None:
    _write(path := cache_folder() / "results" / key, key, [json.dumps(value).encode()])
    # About one write in 256 clears out the entries that have gone longest unused.
    if key.endswith("00"):
        _prune(path.parent, _MOST_BYTES)


def _large_entry(name: str) -> Path:
    return cache_folder() / "parsed" / hashlib.sha256(os.fsencode(name)).hexdigest()


def has_large(name: str) -> bool:
    return _large_entry(name).is_file()


def get_large(name: str, key: str) -> bytes | None:
    return _read(_large_entry(name), key)


def put_large(name: str, key: str, parts: Sequence[bytes | memoryview]) -> None:
    """It replaces whatever was kept under this name."""
    _write(path := _large_entry(name), key, parts)
    # About once for every ten megabytes.
    if int(key[:8], 16) % 10_000_000 < sum(map(len, parts)):
        _prune(path.parent, _MOST_LARGE_BYTES)


def _prune(folder: Path, most_bytes: int) -> None:
    with suppress(OSError):
        entries = sorted(((entry.stat(), entry) for entry in folder.iterdir()), key=lambda pair: -pair[0].st_mtime)
        total = 0
        for number, (state, entry) in enumerate(entries):
            total += state.st_size
            if total > most_bytes or number >= _MOST_ENTRIES:
                entry.unlink(missing_ok=True)
