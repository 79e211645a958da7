import subprocess
import sys

import pytest

from ontoproof.syntax import readers
from ontoproof.syntax.syntaxes import by_extension, syntaxes

ARROWS = """
from ontoproof.base.errors import ReadError
from ontoproof.rdf.terms import NamedNode
from ontoproof.syntax.readers import Syntax
from ontoproof.syntax.source import Document


def read(text, base, interner):
    rows = [line.split(" -> ") for line in text.splitlines()[1:]]
    for number, row in enumerate(rows, 2):
        if len(row) != 3:
            raise ReadError("a line needs two arrows", number)
    return Document(interner.triples(tuple(map(NamedNode, row)) for row in rows))


SYNTAX = Syntax("arrows", (".arrows",), read, lambda opening: bool(opening.match("ARROWS")))
"""


@pytest.fixture
def arrows(write, monkeypatch):
    monkeypatch.setattr(readers, "__path__", [*readers.__path__, str(write("readers/arrows.py", ARROWS).parent)])
    syntaxes.cache_clear()
    yield
    del sys.modules["ontoproof.syntax.readers.arrows"], readers.arrows
    syntaxes.cache_clear()


def test_a_new_file_adds_a_syntax_found_by_extension_and_by_content(arrows, write, cli):
    write("folder/a.arrows", "ARROWS\nurn:a -> urn:p -> urn:b")
    write("folder/b.owl", "<urn:b> <urn:p> <urn:c> .")
    write("folder/c.owl", "ARROWS\nurn:c -> urn:p -> urn:d")
    files = cli("stats", "folder", "--format", "json").json["files"]
    assert [(each["syntax"], each["triples"]) for each in files] == [("arrows", 1), ("Turtle", 1), ("arrows", 1)]


def test_an_error_in_a_new_syntax_is_a_located_finding(arrows, write, cli):
    write("a.arrows", "ARROWS\nurn:a -> urn:p")
    [finding] = cli("check", "a.arrows", "--format", "json").json["findings"]
    assert (finding["file"], finding["line"], finding["message"]) == ("a.arrows", 2, "a line needs two arrows")


def test_no_two_syntaxes_claim_one_extension():
    assert list(by_extension()) == [extension for syntax in syntaxes() for extension in syntax.extensions]


def test_listing_the_syntaxes_loads_no_parser():
    code = "import sys; from ontoproof.syntax.syntaxes import syntaxes; syntaxes(); print('pyoxigraph' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "False"
