"""An edition's search index. It is a script, for a page at a file:// address may load nothing else."""

import json
from collections.abc import Iterable

from ontoproof.operations.site.page import Findable
from ontoproof.operations.site.text import shortened

INDEX_NAME = "search-index.js"
_LONGEST_SUMMARY = 200


def search_index(things: Iterable[Findable]) -> bytes:
    rows = [
        [
            each.title,
            each.address,
            each.kind,
            shortened(each.summary, _LONGEST_SUMMARY),
            [key for key in dict.fromkeys(each.keys) if key != each.title],
        ]
        for each in things
    ]
    lines = ",\n".join(json.dumps(row, ensure_ascii=False, separators=(",", ":")) for row in rows)
    return f"window.ontoproofIndex = [\n{lines}\n];\n".encode("utf-8", "replace")
