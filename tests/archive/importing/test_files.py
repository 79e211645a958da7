"""Files as they come: encodings, entities, damage and size."""

import tracemalloc
from pathlib import Path

import pytest

from ontoproof.archive.importing import xml_stream
from ontoproof.archive.importing.conversion import convert
from tests.archive.importing.support import BASE, component, eac, ead

DOCTYPE = '<!DOCTYPE ead SYSTEM "ead.dtd">'
LAUGHS = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(9))


@pytest.mark.parametrize(
    ("encoding", "head"),
    [("utf-8-sig", "\n\n"), ("utf-16", ""), ("cp1251", '<?xml version="1.0" encoding="windows-1251"?>')],
)
def test_encodings_and_chunk_boundaries_change_nothing(imported, monkeypatch, encoding, head):
    parts = component("Письма", component("Черновики"), did="<unitdate>1968</unitdate>")
    expected = imported(ead(components=parts)).text
    monkeypatch.setattr(xml_stream, "CHUNK_BYTES", 61)
    assert imported(ead(components=parts, head=head).replace("\n", "\r\n").encode(encoding)).text == expected


def test_a_namespace_prefix_changes_nothing(imported):
    prefixed = ead().replace("<", "<e:").replace("<e:/", "</e:").replace("<e:ead>", '<e:ead xmlns:e="urn:x">')
    assert imported(prefixed).text == imported(ead()).text


def test_the_dtd_is_not_read_but_its_standard_characters_are_known(imported, write):
    write("ead.dtd", '<!ENTITY eacute "from the DTD">')
    head = '<!DOCTYPE ead SYSTEM "ead.dtd" [<!ENTITY own "Own">]>'
    result = imported(
        ead('<origination><name normal="Ren&eacute;"/></origination><unitid>&own; &eacute;</unitid>', head=head)
    )
    assert result.values("?u :hasIdentifier|:hasCreator/:hasName ?x") == ["Own é", "René"]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (ead(components=component("A") + "<c>"), "2.xml:4:6: error: the XML is not well-formed: mismatched tag"),
        (ead(components=component("A"))[:-20], "is still open"),
        ("", "2.xml:1:1: error: the XML is not well-formed"),
        ("<html/>", "2.xml:1:1: error: this is neither a finding aid nor an authority record"),
        ("<ead/>", "has no <archdesc>"),
        (ead("<unitid>é</unitid>").encode("cp1252"), "2.xml:2: error: the file's encoding is not UTF-8"),
        (ead(head='<?xml version="1.0" encoding="zip"?>'), "the declared encoding, zip, is not known"),
        (ead("&x;", head='<!DOCTYPE ead [<!ENTITY x SYSTEM "1.xml">]>'), "the entity 1.xml lies outside the file"),
        (ead("&local;", head=DOCTYPE), "2.xml:2: error: the entity local lies outside"),
        (ead('<unitdate normal="&local;"/>', head=DOCTYPE), "2.xml:2: error: the entity local lies outside"),
        (ead("&e9;", head=f'<!DOCTYPE ead [<!ENTITY e0 "{"ha" * 200}">{LAUGHS}]>'), "limit"),
        (ead(components="<c>" * 300 + "</c>" * 300), "nest"),
        (ead(name="Good"), "the finding aid's identifier, Good, is also that of 1.xml"),
        (eac(record=""), "has no <recordId>"),
        (eac(name=""), "has no <nameEntry> with a name"),
    ],
    ids=range(15),
)
def test_a_bad_file_is_located_adds_nothing_and_stops_no_other(imported, content, message):
    result = imported(ead(name="Good"), content)
    assert (result.status, result.text) == (1, imported(ead(name="Good")).text)
    assert message in result.err


def test_nothing_is_written_if_every_file_fails(imported):
    result = imported("<html/>")
    assert (result.status, result.text) == (1, None)


def test_an_output_is_replaced_only_on_request(write, cli):
    write("a.xml", ead())
    write("out.ttl", b"mine")
    assert (cli("import", "ead", "a.xml", "-o", "out.ttl").status, Path("out.ttl").read_bytes()) == (2, b"mine")


def test_the_base(imported):
    assert imported(ead(), options=["--base", "https://example.org/"]).values("?x a :Fonds") == [
        "https://example.org/unit/F1"
    ]
    assert imported(ead(), options=["--base", "https://example.org/no-end"]).status == 2


def test_memory_does_not_grow_with_the_file_and_progress_is_told(write, monkeypatch):
    monkeypatch.setattr(xml_stream, "CHUNK_BYTES", 2048)
    peaks, told = [], []
    for count in (1, 100, 1000):
        path = write("big.xml", ead(components="".join(component(f"Folder {n}") for n in range(count))))
        tracemalloc.start()
        with convert([path], BASE, on_progress=told.append) as conversion:
            assert sum(b"hasPosition" in piece for piece in conversion.turtle) == count
        peaks.append(tracemalloc.get_traced_memory()[1])
        tracemalloc.stop()
    assert peaks[2] < 1.5 * peaks[1]
    assert "big.xml: 100%" in told[-2]
