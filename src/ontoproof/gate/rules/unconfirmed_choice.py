from collections.abc import Iterator
from pathlib import Path

from ontoproof.base.example import Example
from ontoproof.base.findings import Finding, Location
from ontoproof.base.paths import display_path
from ontoproof.base.rule import Rule
from ontoproof.workspace.layout import Layout

UNCONFIRMED_CHOICE = Rule(
    "unconfirmed-choice",
    "parse",
    "warning",
    problem="A file that people may edit is not checked, and the evidence did not settle whether that is right.",
    remedy="If people edit it, change `[files]` in ontoproof.toml so that it is checked. Then, or if they do not, "
    "delete the `[[todo]]` entry.",
    fixed=True,
    example=Example(
        both={"ontology/model.ttl": ":Book a owl:Class .", "old/model.ttl": ":Book a owl:Class ."},
        bad={
            "ontoproof.toml": """
                [[todo]]
                path = "old"
                question = "old is left out for its name. Do people edit it?"
            """
        },
        good={"ontoproof.toml": "version = 1"},
    ),
)

_WITH_A_CONFIGURATION = "If so, put its name after the `!` in `files.exclude`. If not, add it to that list by name."
_WITHOUT_ONE = "If so, name the files to check. `ontoproof init` asks, and keeps your answer."


def check(layout: Layout) -> Iterator[Finding]:
    config_file = layout.config_file
    for index, todo in enumerate(layout.config.todo):
        place = config_file.locate(("todo", index, "question")) if config_file else Location()
        yield UNCONFIRMED_CHOICE.finding(todo.question, place, identity=todo.path)
    for todo in layout.todo:
        path = Path(todo.path)
        place = config_file.locate(("files", "exclude")) if config_file else Location(display_path(path))
        advice = _WITH_A_CONFIGURATION if config_file else _WITHOUT_ONE
        yield UNCONFIRMED_CHOICE.finding(todo.question, place, help=advice, identity=path.name)
