import pytest

from ontoproof.checks.lint.look_alikes import mixtures
from ontoproof.checks.lint.rules.ill_typed_literal import mend
from ontoproof.rdf.terms import Literal
from ontoproof.rdf.vocab import XSD


@pytest.mark.parametrize(
    "text",
    [
        *("TEI-разметка", "TEIразметка", "hasАвтор", "PDFфайл", "Windows и Linux", "XX век", "за́мок"),
        *("東京タワーへ行くTシャツ", "α-helix", "TNFα", "NF-κB", "µm", "μA", "kΩ", "ΔH", "hν", "β-каротин", "Brâncuși"),
    ],
)
def test_ordinary_mixtures_pass(text):
    assert mixtures(text) == []


@pytest.mark.parametrize(
    ("text", "mended"),
    [
        ("\u0410V-1-38", "AV"),
        ("M\u043escow", "Moscow"),
        ("Руко\u043fи\u0063ь", "Рукопись"),
        ("б\u00f3льшая", "б\u043e\u0301льшая"),
        ("\u039fntology", "Ontology"),
        ("λ\u006fγος", "λογος"),
    ],
)
def test_a_look_alike_is_found_and_mended(text, mended):
    assert [mixture.mended for mixture in mixtures(text)] == [mended]


@pytest.mark.parametrize("iri", [":\u0421lass", "<https://example.org/%D0%A1lass>"])
def test_an_iri_is_reported_once_and_both_letters_are_named(lint, iri):
    (finding,) = lint(f"\n:x a {iri} .\n:y a {iri} .", "mixed-script")
    assert finding.line == 2
    assert "Cyrillic \u0421 (U+0421) in place of Latin C (U+0043)" in finding.message


def test_a_hidden_label_may_be_misspelt(lint):
    assert lint(':x skos:hiddenLabel "M\u043escow" .') == []


@pytest.mark.parametrize(
    ("typed", "datatype", "value", "new_datatype"),
    [
        ("yes", "boolean", "true", "boolean"),
        (" 12", "int", "12", "int"),
        ("1,5", "decimal", "1.5", "decimal"),
        ("1.5", "integer", "1.5", "decimal"),
        ("1968.06.01", "dateTime", "1968-06-01", "date"),
        ("1.6.1968", "date", "1968-06-01", "date"),
        ("19680601", "date", "1968-06-01", "date"),
        ("1968-06-01 09:30", "dateTime", "1968-06-01T09:30:00", "dateTime"),
        ("1968-06-01T09:30:00", "date", "1968-06-01T09:30:00", "dateTime"),
        ("1968", "date", "1968", "gYear"),
        ("800", "gYear", "0800", "gYear"),
    ],
)
def test_an_evident_mend(typed, datatype, value, new_datatype):
    assert mend(Literal(typed, datatype=XSD[datatype])) == Literal(value, datatype=XSD[new_datatype])


@pytest.mark.parametrize(
    ("typed", "datatype"),
    [("1,500", "integer"), ("01/06/1968", "date"), ("1968-02-30", "date"), ("68", "gYear"), ("300dpi", "integer")],
)
def test_no_guess_where_there_is_doubt(typed, datatype):
    assert mend(Literal(typed, datatype=XSD[datatype])) is None


def test_each_use_of_an_ill_typed_literal_is_marked_at_the_literal(lint):
    findings = lint('\n:x :p "yes"^^xsd:boolean .\n:y :q  "yes"^^xsd:boolean .')
    assert [(finding.line, finding.column) for finding in findings] == [(2, 7), (3, 8)]
    assert findings[0].help == 'Write "true"^^xsd:boolean.'
