"""The comparison fails on each kind of break, and on no addition."""

from dataclasses import make_dataclass
from xml.etree import ElementTree

import click
import pytest

from tests.compatibility.surface import breaks, commands, json_fields, python_object, xml_fields


def compare(describe, before, after):
    return breaks(dict(describe(before)), dict(describe(after)))


def python(value):
    return python_object("it", value)


@pytest.mark.parametrize(
    ("after", "expected"),
    [
        (lambda path, only=None, *, timeout=1, more=0: 0, None),
        (lambda path=".", only=None, timeout=1: 0, None),
        (lambda file, only=None, *, timeout=1: 0, "it lost: keyword path"),
        (lambda path, more=0, only=None, *, timeout=1: 0, "it lost: argument 1 is only"),
        (lambda path, *, only=None, timeout=1: 0, "it lost: argument 1 is only"),
        (lambda path, only=None, *, timeout=2: 0, "it lost: timeout defaults to 1"),
        (lambda path, only=None, *, timeout=1, more: 0, "it now requires more"),
    ],
)
def test_functions(after, expected):
    found = compare(python, lambda path, only=None, *, timeout=1: 0, after)
    assert expected in found if expected else found == []


@pytest.mark.parametrize(
    ("fields", "members", "expected"),
    [
        (["rule", "line", ("fix", int, 0)], ["passed", "at", "more"], None),
        (["line", "rule"], ["passed", "at"], "it lost: argument 0 is rule"),
        (["rule"], ["passed", "at"], "it lost: attribute line"),
        (["rule", "line"], ["at"], "it lost: attribute passed"),
        (["rule", "line"], ["passed"], "it.at is gone"),
    ],
)
def test_classes(fields, members, expected):
    def made(fields, members):
        known = {"passed": property(bool), "at": lambda self: 0, "more": 1}
        return make_dataclass("It", fields, namespace={name: known[name] for name in members})

    found = compare(python, made(["rule", "line"], ["passed", "at"]), made(fields, members))
    assert expected in found if expected else found == []


PARAMETERS = {
    "paths": click.Argument(["paths"], nargs=-1),
    "output": click.Option(["--output", "-o"]),
    "format": click.Option(["--format"], type=click.Choice(["text", "json"])),
    "all": click.Option(["--all"], is_flag=True),
}


@pytest.mark.parametrize(
    ("changed", "expected"),
    [
        ({"new": click.Option(["--new"]), "paths": click.Argument(["files"], nargs=-1)}, None),
        ({"format": click.Option(["--format"], type=click.Choice(["text", "json", "csv"]))}, None),
        ({"all": None}, "lost: --all takes no value"),
        ({"all": click.Option(["--all"])}, "lost: --all takes no value"),
        ({"output": click.Option(["--output"])}, "lost: -o takes 1 value"),
        ({"output": click.Option(["--output", "-o"], required=True)}, "now requires --output"),
        ({"format": click.Option(["--format"], type=click.Choice(["text"]))}, "lost: --format takes json"),
        ({"paths": click.Argument(["paths"], required=False)}, "lost: argument 0 takes many values"),
    ],
)
def test_commands(changed, expected):
    def made(parameters):
        return click.Group(commands=[click.Command("check", params=list(filter(None, parameters.values())))])

    found = compare(commands, made(PARAMETERS), made(PARAMETERS | changed))
    assert f"ontoproof check {expected}" in found if expected else found == []


@pytest.mark.parametrize(
    ("finding", "expected"),
    [
        ({"line": 2.5, "help": "text", "fix": 1}, []),
        ({"line": 1}, ["report lost: $.findings[].help"]),
        ({"line": "1", "help": None}, ["report lost: $.findings[].line is number"]),
    ],
)
def test_json_reports(finding, expected):
    def describe(each):
        return {"report": list(json_fields({"findings": [each]}))}

    assert compare(describe, {"line": 1, "help": None}, finding) == expected


def test_xml_reports():
    def describe(text):
        return {"report": list(xml_fields(ElementTree.fromstring(text)))}

    assert compare(describe, '<a><b name=""/></a>', '<a><b id=""/></a>') == ["report lost: /a/b/@name"]
