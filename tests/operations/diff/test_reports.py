import json
import re

from markdown_it import MarkdownIt

AWKWARD = "@team #12 <img src=x> [a](https://example.org) | `` ` :tada:\n# title\n::error::x \x1b[2J"


def test_text_names_the_term_its_label_and_the_axiom(diff):
    report = diff("", ":Person rdfs:subClassOf [ owl:onProperty :of ; owl:maxCardinality 1 ] .", form="text")
    assert report.startswith("Major (1)\n  :Person (person)\n    added :Person SubClassOf :of max 1 (restricts")
    assert report.endswith("1 change, needing a major version.\n")


def test_a_long_text_is_shown_around_its_difference_and_kept_whole_in_json(diff):
    old, new = (f':Poem rdfs:comment "{"word " * 200}{middle}{" more" * 200}" .' for middle in ("before", "after"))
    report = diff(old, new, form="text")
    assert "word before more" in report and "word after more" in report and len(report) < 600
    assert len(diff(old, new)["changes"][0]["new"]) > 2000


def test_rewrapped_texts_are_counted_and_not_listed(diff):
    report = diff(':Poem rdfs:comment "a b", "in verse" .', ':Poem rdfs:comment "a\\n  b ", "inverse" .', form="text")
    assert 'from rdfs:comment "in verse"' in report and "a b" not in report
    assert "Not listed: 1 annotation in which only white space changed." in report


def test_users_text_stays_text_in_markdown(diff):
    text = json.dumps(AWKWARD)
    new = f":Poem rdfs:label {text} . :New a owl:Class ; rdfs:label {text} ; rdfs:comment {text} ."
    report = diff(":Poem rdfs:label 'x' .", new, form="markdown")
    html = MarkdownIt("commonmark").enable("table").render(report)
    assert html.count("@team") >= 4 and "\x1b" not in report
    outside_code = re.sub("<code>.*?</code>", "", html)
    assert not re.search("@team|#12|img|href|tada|title|error", outside_code)


def test_markdown_fits_a_comment_and_counts_what_it_leaves_out(diff):
    many = "".join(f':C{n} a owl:Class ; rdfs:label "класс номер {n}" .' for n in range(2000))
    report = diff(":Gone a owl:Class .", many, form="markdown")
    left_out = int(re.search(r"\*\*([\d,]+) more changes left out", report)[1].replace(",", ""))
    assert len(report.encode()) <= 60_000
    assert report.count("- added class") + left_out == 2000
    assert "- removed class `:Gone`" in report
