"""The namespace of the Personal Archive Ontology."""

from ontoproof.rdf.vocab import Namespace

ARCH = Namespace("https://w3id.org/ontoproof/archive#")
