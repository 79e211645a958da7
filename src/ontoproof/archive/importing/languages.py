"""Language codes as BCP 47 tags."""

import re
from functools import lru_cache

from babel.core import get_global

_CODE = re.compile(r"([A-Za-z]{2,3})((?:-(?:[A-Za-z]{4}))?(?:-(?:[A-Za-z]{2}|[0-9]{3}))?)")
# Undetermined, several, not coded and no language at all: none of them can tag a text.
NOT_ONE_LANGUAGE = frozenset({"und", "mul", "mis", "zxx"})


@lru_cache(maxsize=1024)
def language_tag(code: str) -> str:
    """`fr` for the ISO 639-2 codes `fre` and `fra`; empty for what is not a code."""
    match = _CODE.fullmatch(code.replace("_", "-"))
    if not match:
        return ""
    language = match[1].lower()
    alias = str(get_global("language_aliases").get(language, ""))
    subtags = (part.title() if len(part) == 4 else part.upper() for part in match[2].split("-")[1:])
    return "-".join([alias if len(language) == 3 and len(alias) == 2 else language, *subtags])
