"""The terms of large files, each once, as N-Triples spells it. A space follows each, as it does there."""

import hashlib
import zlib
from bisect import bisect_left
from collections.abc import Sequence
from functools import cached_property
from typing import Any

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from ontoproof.rdf.columns.arrays import ROWS_AT_ONCE, Column, Mask, chained, column, grouped, indexed
from ontoproof.rdf.oxigraph import parse_objects
from ontoproof.rdf.terms import Term

Arrays = dict[str, NDArray[Any]]


def compute(function: str, *arguments: Any, **options: Any) -> Any:
    # Importing it takes as long as the rest of Arrow, and an unchanged file may never need it.
    import pyarrow.compute

    return getattr(pyarrow.compute, function)(*arguments, **options)


def strings(offsets: NDArray[Any], text: Any, wanted: Mask | None = None) -> Any:
    """Arrow's view of a text that is cut at these offsets. The pieces that are not wanted are nulls."""
    present = None if wanted is None else pa.py_buffer(np.packbits(wanted, bitorder="little"))
    buffers = [present, pa.py_buffer(offsets.astype(np.int64, copy=False)), pa.py_buffer(text)]
    return pa.Array.from_buffers(pa.large_string(), len(offsets) - 1, buffers)


def numbered(pieces: Sequence[Any]) -> tuple[Any, list[NDArray[np.int32]]]:
    """The distinct strings of some arrays that are not empty, in order of appearance, and each array as numbers."""
    chunks = compute("dictionary_encode", pa.chunked_array(pieces)).chunks
    return chunks[0].dictionary, [chunk.indices.to_numpy() for chunk in chunks]


class Spellings:
    def __init__(self, arrays: Arrays) -> None:
        """`arrays` are those of `of`, perhaps from the cache."""
        self.arrays, self.forms = arrays, arrays["forms"]
        self.strings = strings(arrays["offsets"], arrays["text"])
        self._offsets, self._text, self._sums = (arrays[name].data for name in ("offsets", "text", "sums"))

    @classmethod
    def of(cls, spelt: Any) -> "Spellings":
        offsets = np.frombuffer(spelt.buffers()[1], np.int64, len(spelt) + 1)
        text = np.frombuffer(spelt.buffers()[2], np.uint8, offsets[-1])
        pieces = [spelt[start : start + ROWS_AT_ONCE] for start in range(0, len(spelt), ROWS_AT_ONCE)]
        sums = chained(column(map(zlib.crc32, each.view(pa.large_binary()).to_pylist())) for each in pieces)
        # What follows a literal's last quotation mark tells its form.
        ends = (compute("split_pattern", each, '"', max_splits=1, reverse=True) for each in pieces)
        endings = [each.values.take(each.offsets.to_numpy()[1:] - 1) for each in ends]
        openings, forms = text[offsets[:-1]], np.zeros(len(spelt), np.int64)
        forms[openings == ord("_")] = 1
        is_literal = openings == ord('"')
        if is_literal.any():
            forms[is_literal] = 2 + numbered([pa.concat_arrays(endings).filter(is_literal)])[1][0]
        examples, numbers = grouped(forms)
        arrays: Arrays = {"offsets": offsets, "text": text, "sums": indexed(sums >> 1), "examples": examples}
        return cls({**arrays, "forms": numbers.astype(np.min_scalar_type(len(examples)))})

    def __len__(self) -> int:
        return len(self.forms)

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
        found = compute("match_substring_regex", self.strings.take(numbers), pattern)
        return np.asarray(found.to_numpy(zero_copy_only=False), bool)

    def digest(self, numbers: Column) -> str:
        """Of these terms' text, and so the same however they are numbered."""
        digest = hashlib.sha256()
        for start in range(0, len(numbers), ROWS_AT_ONCE):
            taken = self.strings.take(numbers[start : start + ROWS_AT_ONCE])
            digest.update(taken.buffers()[2][: np.frombuffer(taken.buffers()[1], np.int64)[len(taken)]])
        return digest.hexdigest()
