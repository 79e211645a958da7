"""The terms of large files, each once, as N-Triples spells it. A space follows each, as it does there."""

import hashlib
import zlib
from bisect import bisect_left
from collections import Counter
from collections.abc import Sequence
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ontoproof.rdf.columns.arrays import ROWS_AT_ONCE, Column, Mask, chained, column, firsts, grouped, indexed, seconds
from ontoproof.rdf.oxigraph import parse_objects
from ontoproof.rdf.terms import Term, form_of

Arrays = dict[str, NDArray[Any]]
# Fewer terms than this are quicker to make than to hand to Arrow.
FEW = 16
# Compiling a pattern costs as much as matching this many terms.
_A_CALL = 20_000


def compute(function: str, *arguments: Any, **options: Any) -> Any:
    # Much of a check of unchanged files never needs Arrow, which is slow to import.
    import pyarrow.compute

    return getattr(pyarrow.compute, function)(*arguments, **options)


def _arrow() -> Any:
    import pyarrow

    return pyarrow


def strings(offsets: NDArray[Any], text: Any, wanted: Mask | None = None) -> Any:
    """Arrow's view of a text that is cut at these offsets. The pieces that are not wanted are nulls."""
    pa = _arrow()
    present = None if wanted is None else pa.py_buffer(np.packbits(wanted, bitorder="little"))
    buffers = [present, pa.py_buffer(offsets.astype(np.int64, copy=False)), pa.py_buffer(text)]
    return pa.Array.from_buffers(pa.large_string(), len(offsets) - 1, buffers)


def numbered(pieces: Sequence[Any]) -> tuple[Any, list[NDArray[np.int32]]]:
    """The distinct strings of some arrays that are not empty, in order of appearance, and each array as numbers."""
    chunks = compute("dictionary_encode", _arrow().chunked_array(pieces)).chunks
    return chunks[0].dictionary, [chunk.indices.to_numpy() for chunk in chunks]


def _buffers(spelt: Any) -> tuple[NDArray[np.int64], NDArray[np.uint8]]:
    offsets = np.frombuffer(spelt.buffers()[1], np.int64, len(spelt) + 1)
    return offsets, np.frombuffer(spelt.buffers()[2], np.uint8, offsets[-1])


def _matching(spelt: Any, pattern: str) -> Mask:
    return np.asarray(compute("match_substring_regex", spelt, pattern).to_numpy(zero_copy_only=False), bool)


class Spellings:
    def __init__(self, arrays: Arrays) -> None:
        """`arrays` are those of `of`, perhaps from the cache."""
        self.arrays, self.forms = arrays, arrays["forms"]
        # For each pattern, the work done on some of the terms, until it pays to match them all once.
        self._searches, self._matches = Counter[str](), dict[str, Mask]()
        self._offsets, self._text, self._sums = (arrays[name].data for name in ("offsets", "text", "sums"))

    @classmethod
    def of(cls, spelt: Any) -> "Spellings":
        """From Arrow's array of distinct spellings."""
        pieces = [spelt[start : start + ROWS_AT_ONCE] for start in range(0, len(spelt), ROWS_AT_ONCE)]
        sums = chained(column(map(zlib.crc32, each.view("large_binary").to_pylist())) for each in pieces)
        offsets, text = _buffers(spelt)
        openings = text[offsets[:-1]]
        forms = (openings == ord("_")).astype(np.int64)
        if (is_literal := openings == ord('"')).any():
            # What follows a literal's last quotation mark tells its form.
            halves = compute("split_pattern", spelt.filter(is_literal), '"', max_splits=1, reverse=True)
            forms[is_literal] = 2 + numbered([compute("list_element", halves, 1)])[1][0]
        return cls._made(spelt, sums >> 1, forms)

    @classmethod
    def joined(cls, parts: Sequence["Spellings"]) -> tuple["Spellings", list[NDArray[np.int32]]]:
        """With the new number of each term of each part."""
        spelt, renumberings = numbered([part.strings for part in parts])
        sums, forms, known = np.empty(len(spelt), np.int64), np.empty(len(spelt), np.int64), dict[object, int]()
        for part, new in zip(parts, renumberings, strict=True):
            sums[new[seconds(part.arrays["sums"])]] = firsts(part.arrays["sums"])
            forms[new] = column(known.setdefault(form_of(each), len(known)) for each in part.examples)[part.forms]
        return cls._made(spelt, sums, forms), renumberings

    @classmethod
    def _made(cls, spelt: Any, sums: Column, forms: Column) -> "Spellings":
        (offsets, text), (examples, forms) = _buffers(spelt), grouped(forms)
        arrays: Arrays = {"offsets": offsets, "text": text, "sums": indexed(sums), "examples": examples}
        return cls({**arrays, "forms": forms.astype(np.min_scalar_type(len(examples)))})

    def __len__(self) -> int:
        return len(self.forms)

    @cached_property
    def strings(self) -> Any:
        return strings(self.arrays["offsets"], self.arrays["text"])

    @cached_property
    def examples(self) -> list[Term]:
        """A term of each form."""
        return self.terms(self.arrays["examples"])

    def find(self, term: Term) -> int | None:
        spelt, sums = f"{term} ".encode(), self._sums
        wanted = zlib.crc32(spelt) >> 1
        for place in range(bisect_left(sums, wanted << 32), len(sums)):
            found, number = divmod(sums[place], 1 << 32)
            if found != wanted:
                break
            if self._spelling(number) == spelt:
                return number
        return None

    def _spelling(self, number: int) -> memoryview:
        return self._text[self._offsets[number] : self._offsets[number + 1]]

    def terms(self, numbers: Column) -> list[Term]:
        return parse_objects(list(map(self._spelling, numbers.tolist())))

    def texts(self, numbers: Column) -> list[str]:
        if len(numbers) < FEW:
            return [term.value for term in self.terms(numbers)]
        found = self.strings.take(numbers).to_pylist()
        for place, spelt in enumerate(found):
            if spelt[0] == "<":
                found[place] = spelt[1:-2]
            elif spelt[0] == '"' and "\\" not in spelt:
                found[place] = spelt[1 : spelt.rindex('"')]
            else:
                found[place] = parse_objects([spelt.encode()])[0].value
        return list(found)

    def matching(self, numbers: Column, pattern: str) -> Mask:
        self._searches[pattern] += len(numbers) + _A_CALL
        if pattern not in self._matches and 4 * self._searches[pattern] > len(self):
            self._matches[pattern] = _matching(self.strings, pattern)
        if pattern in self._matches:
            return self._matches[pattern][numbers]
        return _matching(self.strings.take(numbers), pattern)

    def digest(self, numbers: Column) -> str:
        """Of these terms' text, and so the same however they are numbered."""
        digest = hashlib.sha256()
        for start in range(0, len(numbers), ROWS_AT_ONCE):
            digest.update(_buffers(self.strings.take(numbers[start : start + ROWS_AT_ONCE]))[1].data)
        return digest.hexdigest()
