"""A text file's lines, read from its start as often as needed and never held whole."""

import codecs
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, partial
from typing import IO

from ontoproof.syntax.decoding import encoding_of

CHUNK_BYTES = 1 << 16


def chunks(file: IO[bytes]) -> Iterator[bytes]:
    file.seek(0)
    return iter(partial(file.read, CHUNK_BYTES), b"")


@dataclass
class Lines:
    """As `decode` has them. A file can be in only one reading at a time."""

    file: IO[bytes]
    encoding: str
    errors: str = "strict"

    def pieces(self) -> Iterator[str]:
        """The text as it is. Raises UnicodeError."""
        name = codecs.lookup(self.encoding).name
        # With no byte-order mark, these two are read in the order that Windows writes.
        if name in ("utf-16", "utf-32") and encoding_of(next(chunks(self.file), b"")) != name:
            name += "-le"
        decoder = codecs.getincrementaldecoder(name)(self.errors)
        yield from map(decoder.decode, chunks(self.file))
        yield decoder.decode(b"", True)

    @cached_property
    def is_valid(self) -> bool:
        try:
            # Only a text encoding passes this.
            "".encode(self.encoding)
            for piece in self.pieces():
                piece.encode()
        except (UnicodeError, LookupError):
            return False
        return True

    def __iter__(self) -> Iterator[str]:
        end, is_first, begun = self._line_end, True, list[str]()
        for piece in self.pieces():
            if is_first:
                piece = piece.lstrip("\ufeff")
                is_first = not piece
            *whole, rest = piece.split(end)
            if whole:
                whole[0], begun = "".join([*begun, whole[0]]), []
            begun.append(rest)
            yield from (line.rstrip("\r") + "\n" for line in whole)
        # Ctrl-Z is the end-of-file mark that some Windows tools append.
        if last := "".join(begun).removesuffix("\x1a"):
            yield last

    @cached_property
    def _line_end(self) -> str:
        """A lone CR can be part of a cell, so it ends a line only in a file with no other line ending."""
        return "\n" if any("\n" in piece for piece in self.pieces()) else "\r"
