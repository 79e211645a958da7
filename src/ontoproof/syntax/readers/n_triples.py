"""N-Triples."""

from ontoproof.syntax.readers._turtle_family import like_turtle

SYNTAX = like_turtle("N-Triples", ".nt", rank=3)
