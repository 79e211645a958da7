"""The namespace whose terms the index reads."""

from ontoproof.rdf.vocab import Namespace

ARCH = Namespace("https://w3id.org/ontoproof/archive#")
