"""A folder of templates as the files of a project."""

import json
from pathlib import Path

from jinja2 import Environment, StrictUndefined

TEMPLATES = Path(__file__).parent / "templates"


def quoted(text: str) -> str:
    """A string that Turtle, TOML and YAML all read back as `text`."""
    return json.dumps(text, ensure_ascii=False).replace("\x7f", "\\u007f")


def render(folder: Path, **values: object) -> dict[str, bytes]:
    """By relative path. `dot-` stands for a leading dot, so that the templates are not hidden files."""
    # Workflows and SPARQL have their own use for braces.
    environment = Environment(
        "[%", "%]", "[[", "]]", "[#", "#]", trim_blocks=True, keep_trailing_newline=True, undefined=StrictUndefined
    )
    environment.filters["quoted"] = quoted
    return {
        path.relative_to(folder).with_suffix("").as_posix().replace("dot-", "."): (
            environment.from_string(path.read_text("utf-8")).render(values).encode()
        )
        for path in sorted(folder.rglob("*.jinja"))
    }
