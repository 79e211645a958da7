"""A path as reports show it, and as an IRI."""

import os
from pathlib import Path


def display_path(path: Path) -> str:
    """The path as reports show it: relative where it lies under the working folder."""
    absolute = Path(os.path.normpath(path.absolute()))
    shown = absolute.relative_to(Path.cwd()) if absolute.is_relative_to(Path.cwd()) else absolute
    return os.fsencode(shown.as_posix()).decode("utf-8", "replace")


def file_iri(path: Path) -> str:
    """What relative IRIs in a file are resolved against."""
    return Path(os.path.normpath(path.absolute())).as_uri()
