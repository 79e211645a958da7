"""Single lines of a file that may be too long to read whole for the sake of a few."""

from bisect import bisect_left
from contextlib import suppress
from functools import lru_cache
from pathlib import Path

from ontoproof.base import files
from ontoproof.base.errors import OntoproofError, ReadError
from ontoproof.syntax.decoding import encoding_of, read_text

BLOCK = 1 << 17


class FileLines:
    def __init__(self, path: Path) -> None:
        self._path, self._block = path, lru_cache(2)(self._read)
        # The text in UTF-8, where the file's own bytes will not do.
        self._decoded: bytes | None = None
        # For each block that has been read, the line ends before it.
        self._before = [0]
        head = self._read(0)
        if encoding_of(head) != "utf-8" or b"\n" not in head or b"\0" in head[:4096]:
            self._decoded = b""
            with suppress(ReadError, OntoproofError, UnicodeError):
                if head and "\0" not in (text := read_text(path))[:4096]:
                    self._decoded = text.encode()

    def _read(self, number: int) -> bytes:
        if self._decoded is not None:
            return self._decoded[number * BLOCK : (number + 1) * BLOCK]
        with suppress(OSError):
            return files.read_bytes(self._path, BLOCK, number * BLOCK) if files.is_file(self._path) else b""
        return b""

    def line(self, number: int) -> str:
        """Empty if there is no such line, or if it cannot be decoded."""
        before = self._before
        while before[-1] < number and (block := self._block(len(before) - 1)):
            before.append(before[-1] + block.count(b"\n"))
        if number > before[-1] + 1:
            return ""
        first, last = max(bisect_left(before, number - 1) - 1, 0), bisect_left(before, number)
        wanted = number - 1 - before[first]
        content = b"".join(map(self._block, range(first, last))).split(b"\n", wanted + 1)[wanted]
        with suppress(UnicodeError):
            return content.decode().lstrip("\ufeff" * (number == 1)).removesuffix("\x1a").rstrip("\r")
        return ""
