"""The ID-range files of the Ontology Development Kit, which use a prefix by itself as a name."""

import ontoproof
from ontoproof.syntax.reading import read_source
from ontoproof.syntax.source import Role, spell_statement
from tests.support import errors, statuses

RANGES = """\
Prefix: keeper: <https://example.org/meta/keeper>
Prefix: block: <https://example.org/orchard/block/>
Prefix: xsd: <http://www.w3.org/2001/XMLSchema#>

Ontology: <https://example.org/orchard/idranges>

Annotations:
    keeper: "the orchard team"

AnnotationProperty: keeper:

Datatype: block:1
    Annotations:
        keeper: "first editor"
    EquivalentTo:
        xsd:integer[>= 0 , <= 999]

Datatype: xsd:integer
"""


def test_a_prefix_by_itself_is_a_name(write):
    source = read_source(write("orchard-idranges.owl", RANGES.encode()), Role.ONTOLOGY, 0)
    lines = {spell_statement(triple): source.locate(triple).line for triple in source.triples}
    assert lines['<https://example.org/orchard/block/1> <https://example.org/meta/keeper> "first editor"'] == 14


def test_no_stage_finds_an_error(write):
    report = ontoproof.check(write("orchard-idranges.owl", RANGES.encode()))
    assert (errors(report), statuses(report)["reason"]) == ([], "passed")


def test_a_prefix_that_is_called_like_a_keyword_does_not_hide_the_keyword(write):
    text = "Prefix: Class: <a:class>\nOntology: <a:o>\nClass: <a:a>"
    assert len(read_source(write("a.omn", text), Role.ONTOLOGY, 0).triples) == 2
