"""Where Ontoproof keeps what it can make or download again."""

import os
from pathlib import Path

from platformdirs import user_cache_path


def cache_folder() -> Path:
    """Outside every project, so that nothing in a checkout can pose as a cached result. It may not exist yet."""
    return Path(os.environ.get("ONTOPROOF_CACHE_DIR") or user_cache_path("ontoproof", appauthor=False)).absolute()
