"""Prints pip constraints that hold each dependency in pyproject.toml to the lowest version that it declares."""

import re
import sys
import tomllib
from itertools import chain
from pathlib import Path


def lowest(requirement: str) -> str:
    match = re.match(r"([\w.-]+)[^;]*?(?:>=|==|~=)\s*([\w.!]+)[^;]*(;.*)?", requirement)
    if match is None:
        sys.exit(f"pyproject.toml: '{requirement}' declares no lowest version")
    return f"{match[1]}=={match[2]}{match[3] or ''}"


if __name__ == "__main__":
    project = tomllib.loads((Path(__file__).parent.parent / "pyproject.toml").read_text("utf-8"))["project"]
    for requirement in chain(project["dependencies"], *project["optional-dependencies"].values()):
        print(lowest(requirement))
