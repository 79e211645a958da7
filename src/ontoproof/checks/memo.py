"""What the parts of a stage found, each under a key made of all that it read."""

import hashlib
from typing import Any

from ontoproof.base import cache_store


class Memo:
    """It is one entry of the cache, and holds only the parts of the latest run."""

    def __init__(self, *scope: object) -> None:
        self._key = cache_store.key_for("memo", *scope)
        self._earlier: dict[str, Any] = cache_store.get(self._key) or {}
        self._now: dict[str, Any] = {}

    @staticmethod
    def key(*parts: object) -> str:
        return hashlib.sha256(repr(parts).encode(errors="surrogatepass")).hexdigest()

    def recall(self, key: str) -> Any:
        """None for a miss."""
        return self._earlier.get(key)

    def remember(self, key: str, value: object) -> None:
        self._now[key] = value

    def save(self) -> None:
        if self._now != self._earlier:
            cache_store.put(self._key, self._now)
