import subprocess
import sys

import pytest

from tests.operations.site.reading import Html, link_faults, words

BILINGUAL = """
:Manuscript a owl:Class ; rdfs:label "manuscript"@en, "рукопись"@ru ;
    rdfs:comment "Written by hand."@en, "Написана от руки."@ru .
:Letter a owl:Class ; rdfs:subClassOf :Manuscript ; rdfs:label "letter"@en, "письмо"@ru ; rdfs:comment "Sent."@en .
"""


@pytest.mark.parametrize("predicate", ["rdfs:label", "rdfs:comment", "skos:example", "skos:changeNote", ":note"])
def test_markup_is_shown_and_not_run(site, predicate):
    markup = "<script>alert(1)</script> <persName ref='#a'>*A*</persName> &amp; [x](javascript:alert(1))"
    folder = site(f': a owl:Ontology ; {predicate} "{markup}" . :A a owl:Class ; {predicate} "{markup}" .')
    assert markup in words(Html(folder / "reference.html").element("A"))
    for path in folder.glob("*.html"):
        page = Html(path)
        assert all(script.get("src") for script in page.root.iter("script"))
        assert not list(page.root.iter("persname"))


def test_only_safe_schemes_become_links(site):
    folder = site("""
        : a owl:Ontology ; dcterms:license <javascript:alert(1)> ; dcterms:creator [ :url <data:text/html,x> ] .
        :A a owl:Class ; rdfs:subClassOf <JavaScript:alert(2)> ; rdfs:seeAlso <vbscript:x>, <https://example.com/a> ;
            rdfs:comment "See https://example.com/b_(c). Or (https://example.com/d)" .""")
    outside = {each for path in folder.glob("*.html") for each in Html(path).addresses if ":" in each.split("#")[0]}
    assert {"https://example.com/a", "https://example.com/b_(c)", "https://example.com/d"} <= outside
    assert all(each.startswith("http") for each in outside)
    assert "JavaScript:alert(2)" in Html(folder / "reference.html").text


def test_html_literals_keep_their_formatting_and_lose_the_rest(site):
    html = "<p onclick='x()'>One <em>two</em><script>x()</script><img src='https://example.com/i'></p>"
    tei = "<p xmlns='http://www.tei-c.org/ns/1.0'><del>x</del></p>"
    folder = site(f':A a owl:Class ; rdfs:comment "{html}"^^rdf:HTML ; skos:example "{tei}"^^rdf:XMLLiteral .')
    assert "<p>One <em>two</em></p>" in (folder / "reference.html").read_text()
    assert Html(folder / "reference.html").rows("A")["For example"] == tei


def test_each_language_has_its_own_page(site):
    folder = site(BILINGUAL)
    english, russian = Html(folder / "reference.html"), Html(folder / "ru/reference.html")
    assert words(english.element("Manuscript").find(".//h3")) == "manuscript"
    assert "рукопись" not in english.text
    assert "Написана от руки." in russian.text
    assert "Written by hand" not in russian.text
    assert russian.rows("Manuscript")["Подклассы"] == "письмо"


def test_a_missing_translation_is_marked(site):
    entry = Html(site(BILINGUAL) / "ru/reference.html").element("Letter")
    (fallback,) = entry.findall(".//div[@lang='en']")
    assert words(fallback) == "Sent. en"


def test_anchors_are_local_names_and_never_shared(site):
    folder = site("""@prefix other: <https://example.com/other#> .
        :Draft a owl:Class ; rdfs:label "черновик"@ru . :draft a owl:ObjectProperty ; rdfs:label "черновик"@ru .
        other:Draft a owl:Class . :other-Draft a owl:Class . :Лист a owl:Class .
        <https://example.org/site:main> a owl:Class . <urn:x:> a owl:Class .""")
    page = Html(folder / "reference.html")
    iris = {entry.get("id"): words(entry.find(".//code")) for entry in page.root.iter("section")}
    assert len(iris) == 7
    assert iris["Draft"] == "https://example.org/Draft"
    assert iris["other-Draft"] == "https://example.org/other-Draft"
    assert {"draft", "Лист"} <= set(iris)
    assert link_faults(folder) == []


def test_mappings_and_unknown_annotations_are_shown(site):
    page = Html(
        site(':A a owl:Class ; skos:closeMatch <https://example.com/B> ; :status "stable" .') / "reference.html"
    )
    assert page.rows("A") == {"Close match": "https://example.com/B", ":status": "stable"}


def test_each_annotation_is_shown_once_under_its_own_heading(site):
    folder = site("""@prefix dc: <http://purl.org/dc/elements/1.1/> .
        :A a owl:Class ; skos:definition "D" ; rdfs:comment "C" ; dc:creator "Somebody" ; dc:source "S" .
        :B a owl:Class ; skos:definition "D" ; dcterms:description "E" ; dcterms:creator :A ; dcterms:source "T" .""")
    page = Html(folder / "reference.html")
    assert page.rows("A") == {"Comment": "C", "Creator": "Somebody", "Source": "S"}
    assert page.rows("B") == {"Description": "E", "Creator": "A", "Source": "T"}


def test_restrictions_are_whole(site):
    folder = site("""
        :p a owl:ObjectProperty . :B a owl:Class . :C a owl:Class .
        :A a owl:Class ; rdfs:subClassOf [ owl:onProperty :p ; owl:minQualifiedCardinality 2 ; owl:onClass :B ],
            [ owl:onProperty :p ; owl:allValuesFrom [ owl:unionOf (:B :C) ] ] .""")
    assert (
        Html(folder / "reference.html").rows("A")["By definition"] == "p: at least 2 of the kind B | p: only (B or C)"
    )


def test_a_file_with_no_header_is_named_after_itself(site):
    page = Html(site(":A rdfs:subClassOf :B .") / "index.html")
    assert words(page.root.find(".//h1")) == "model"
    assert "A" in page.ids


def test_the_engines_are_silent_and_write_only_the_site(write, tmp_path):
    write("model.ttl", BILINGUAL + ':A a owl:Class ; rdfs:seeAlso :ASGS ; :made "-0054-01-01"^^xsd:date .')
    script = """if True:
        import logging, os, sys
        from ontoproof.cli.main import run
        events = []
        def watch(event, details):
            if event == "socket.connect" or (event == "open" and details[2] & (os.O_WRONLY | os.O_RDWR)):
                events.append(str(details[0]))
        sys.addaudithook(watch)
        assert run(["docs", "model.ttl", "--output", "site", "--no-inference"]) == 0
        assert not logging.root.handlers and logging.root.level == logging.WARNING
        assert events and all(each.startswith(os.getcwd()) for each in events), events
    """
    result = subprocess.run([sys.executable, "-B", "-c", script], capture_output=True, text=True)
    assert (result.stdout, result.stderr) == ("", "Wrote site/index.html (en, ru)\n")
