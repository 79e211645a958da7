"""The shapes for dates compare text, so that people who use pySHACL itself get the right verdicts on BCE dates."""

import pyshacl
import pytest
import rdflib

from tests.support import REPOSITORY


@pytest.mark.parametrize(
    ("earliest", "latest", "is_legal"),
    [
        ("-0054-01-01", "-0018-12-31", True),
        ("-0018-01-01", "-0054-12-31", False),
        ("-0003-01-01", "0014-12-31", True),
        ("0014-01-01", "-0003-12-31", False),
    ],
)
def test_bce_bounds(monkeypatch, earliest, latest, is_legal):
    monkeypatch.setattr(rdflib, "NORMALIZE_LITERALS", rdflib.NORMALIZE_LITERALS)
    data = rdflib.Graph().parse(
        data=f"""@prefix : <https://w3id.org/ontoproof/archive#> . @prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
        [] a :Date ; :hasWording "as given" ;
            :hasEarliestDay "{earliest}"^^xsd:date ; :hasLatestDay "{latest}"^^xsd:date ."""
    )
    assert pyshacl.validate(data, shacl_graph=rdflib.Graph().parse(REPOSITORY / "shapes/dates.ttl"))[0] == is_legal
