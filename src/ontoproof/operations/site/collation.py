"""Alphabetical order for any script."""

import re
from functools import cache, lru_cache

from pyuca import Collator


@cache
def _collator() -> Collator:
    return Collator()


@lru_cache(maxsize=1 << 16)
def sort_key(text: str) -> tuple[int, ...]:
    """The Unicode collation key, with numbers in order of size: E2 comes before E10."""
    return tuple(_collator().sort_key(re.sub(r"[0-9]+", lambda digits: digits[0].zfill(8), text[:100])))
