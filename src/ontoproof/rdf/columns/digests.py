"""A short text that stands for some triples with one predicate, in the key of a cached result."""

import hashlib
from collections.abc import Callable, Collection
from typing import Final
from typing import Literal as Choice

from ontoproof.rdf.terms import Term, Triple

SUBJECTS: Final = "subjects"
# What a digest is to cover at least: all the triples, those with one object, or only their subjects.
Extent = Term | Choice["subjects"] | None
Digest = Callable[[Extent], str]


def digest_of(triples: Collection[Triple], extent: Extent = None) -> str:
    """Empty if there are none."""
    known: Digest | None = getattr(triples, "known_digest", None)
    if known:
        return known(extent)
    if extent is None:
        spelt = "".join([f"{subject} {value} " for subject, _, value in triples])
    else:
        spelt = "".join([f"{subject} " for subject, _, value in triples if extent in (SUBJECTS, value)])
    return spelt and hashlib.sha256(spelt.encode()).hexdigest()
