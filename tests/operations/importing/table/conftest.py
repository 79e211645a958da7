import io
from pathlib import Path
from typing import NamedTuple

import pytest
from openpyxl import Workbook

from ontoproof.syntax.reading import read_source
from ontoproof.syntax.source import Role
from tests.support import EX, Result

LIBRARY = """
<https://example.org> a owl:Ontology .
:Item a owl:Class . :Book a owl:Class ; rdfs:subClassOf :Item ; rdfs:label "книга"@ru .
:Person a owl:Class . :Place a owl:Class . :Note a owl:Class .
:shelfmark a owl:DatatypeProperty ; rdfs:subPropertyOf dcterms:identifier ; rdfs:label "шифр"@ru ;
    rdfs:domain :Item ; rdfs:range xsd:string .
:hasTitle a owl:DatatypeProperty ; rdfs:label "имеет заглавие"@ru ; rdfs:domain :Item .
:name a owl:DatatypeProperty ; rdfs:domain [ owl:unionOf (:Person :Place) ] .
:hasAuthor a owl:ObjectProperty ; rdfs:label "имеет автора"@ru ; rdfs:domain :Book ; rdfs:range :Person .
:isPartOf a owl:ObjectProperty ; rdfs:range :Item .
:hasNote a owl:ObjectProperty ; rdfs:range :Note .
:pages a owl:DatatypeProperty ; rdfs:range xsd:integer .
:price a owl:DatatypeProperty ; rdfs:range xsd:decimal .
:bound a owl:DatatypeProperty ; rdfs:range xsd:boolean .
:printed a owl:DatatypeProperty ; rdfs:range xsd:date .
:scanned a owl:DatatypeProperty ; rdfs:range xsd:dateTime .
:motto a owl:DatatypeProperty ; rdfs:range rdf:langString .
:ann a :Person ; :name "Ann" . :bob a :Person ; :name "Bob" . :paris a :Place ; :name "Paris" .
"""
SHAPES = """
:BookShape a sh:NodeShape ; sh:targetClass :Book ;
    sh:property [ sh:path :pages ; sh:minInclusive 1 ; sh:maxCount 1 ] , [ sh:path :year ; sh:datatype xsd:gYear ] .
:PersonShape a sh:NodeShape ; sh:targetClass :Person ; sh:property [ sh:path :name ; sh:minCount 1 ] .
"""


class Outcome(NamedTuple):
    result: Result
    triples: list

    @property
    def status(self):
        return self.result.status

    def values(self, key, name):
        """Of the record with this key; IRIs without the example namespace."""
        about = (each for each in self.triples if each[0].value == f"{EX}data/{key}")
        return sorted(value.value.removeprefix(EX) for _, link, value in about if link.value.endswith(name))

    def findings(self, severity="error"):
        return [each for each in self.result.json["findings"] if each["severity"] == severity]

    def places(self, severity="error"):
        return [(each["rule"], each["row"], each["column"]) for each in self.findings(severity)]


@pytest.fixture
def library(write):
    write("ontoproof.toml", "version = 1\n")
    write("ontology/library.ttl", LIBRARY)
    write("shapes/library.ttl", SHAPES)


@pytest.fixture
def run_import(write, cli):
    """Imports one table, given as text, bytes or a workbook, into data/out.ttl."""

    def run(content, *options, name="table.csv"):
        if isinstance(content, Workbook):
            content.save(saved := io.BytesIO())
            content, name = saved.getvalue(), "table.xlsx"
        write(name, content)
        output = Path("data/out.ttl")
        result = cli("import", "table", name, "-o", output, "--force", "--format", "json", *options)
        return Outcome(result, read_source(output, Role.DATA, 0).triples if output.exists() else [])

    return run


@pytest.fixture
def books(library, run_import):
    return lambda content, *options, **more: run_import(content, "--class", "Book", *options, **more)


@pytest.fixture
def workbook():
    def make(**sheets):
        book = Workbook()
        book.remove(book.active)
        for title, rows in sheets.items():
            sheet = book.create_sheet(title)
            for row in rows:
                sheet.append(row)
        return book

    return make
