import hashlib
from pathlib import Path

import pytest

from tests.support import PREFIXES

FULL = f"""{PREFIXES} @prefix t: <https://example.net/target#> .
t:Thing a owl:Class . t:Actor a owl:Class ; rdfs:subClassOf t:Thing ; owl:disjointWith t:Event .
t:Person a owl:Class ; rdfs:subClassOf t:Actor . t:Event a owl:Class .
t:related a owl:ObjectProperty ; rdfs:domain t:Thing . t:knows a owl:ObjectProperty ; rdfs:subPropertyOf t:related .
t:loves a owl:ObjectProperty ; rdfs:subPropertyOf t:knows ; rdfs:range t:Person ; owl:inverseOf t:lovedBy .
t:lovedBy a owl:ObjectProperty . t:age a owl:DatatypeProperty ; rdfs:range xsd:integer .
""".encode()


@pytest.fixture
def full():
    return FULL


@pytest.fixture
def lock(write):
    """Writes a project that locks one vocabulary. A test that fetches gives its own url."""

    def write_lock(url="https://vocabulary.invalid/target.ttl", checksum=None, name="target"):
        write("ontoproof.toml", "version = 1")
        write("ontology/model.ttl", ":A a owl:Class .")
        checksum = checksum or f'sha256 = "{hashlib.sha256(FULL).hexdigest()}"'
        entry = f'name = "{name}"\niri = "https://example.net/target"\nurl = "{url}"\n{checksum}\n'
        Path("ontoproof.lock").write_text(f"version = 1\n[[vocabularies]]\n{entry}")

    return write_lock
