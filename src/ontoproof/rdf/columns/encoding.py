"""From N-Quads to numbers, with no Python object for any term."""

import re
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from ontoproof.rdf.columns.arrays import Column
from ontoproof.rdf.columns.spellings import compute, strings

# What the parser calls a blank node that has no name.
_RANDOM_NAME = "_:[0-9a-f]{16,32}"


class Encoded(NamedTuple):
    # Arrow's array of their spellings, each once, in order of appearance.
    terms: Any
    # Three rows of their numbers.
    triples: NDArray[np.int32]


def encoded(batch: bytes) -> Encoded:
    """Some whole lines, as pyoxigraph writes them. Raises TypeError for a triple term."""
    text = np.frombuffer(batch, np.uint8)
    # Every other control character is written as an escape.
    gaps = np.flatnonzero(text <= ord(" "))
    last = np.flatnonzero(text[gaps] == ord("\n"))
    first = np.concatenate(([0], last[:-1] + 1))
    cuts = np.stack((first, first + 1, last - 1 - _names_a_graph(text, gaps, first, last), last), axis=1)
    pieces = strings(
        np.concatenate(([0], gaps[cuts].ravel() + 1)), batch, np.tile([True, True, True, False], len(last))
    )
    found = compute("dictionary_encode", pieces)
    numbers = np.frombuffer(found.indices.buffers()[1], np.int32, len(pieces))
    if compute("starts_with", found.dictionary, "<<").true_count:
        raise TypeError("not an RDF 1.1 term")
    return Encoded(found.dictionary, numbers.reshape(-1, 4)[:, :3].T.copy())


def _names_a_graph(text: NDArray[np.uint8], gaps: Column, first: Column, last: Column) -> NDArray[np.bool_]:
    """Whether each line has a fourth term. The last word of a literal has a quotation mark, and no name has one."""
    found = (last - first > 3) & np.isin(text[gaps[last - 2] + 1], (ord("<"), ord("_")), kind="table")
    if found.any():
        marks = np.flatnonzero(text == ord('"'))
        found &= marks.searchsorted(gaps[last - 2]) == marks.searchsorted(gaps[last - 1])
    return found


def with_unnamed_apart(batches: Sequence[Encoded], source: memoryview, suffix: str) -> list[Encoded]:
    """Adds the suffix to the name of each blank node that has none in the text from which the batches were read."""
    named = pa.array([name + b" " for name in set(re.findall(_RANDOM_NAME.encode(), source))], pa.large_string())

    def renamed(terms: Any) -> Any:
        is_random = compute("match_substring_regex", terms, f"^{_RANDOM_NAME} $")
        if not is_random.true_count:
            return terms
        is_unnamed = compute("and_not", is_random, compute("is_in", terms, named))
        return compute("if_else", is_unnamed, compute("replace_substring", terms, " ", f"-{suffix} "), terms)

    return [Encoded(renamed(terms), triples) for terms, triples in batches]
