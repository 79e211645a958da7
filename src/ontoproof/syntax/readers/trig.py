"""TriG. Its graphs are merged."""

from ontoproof.syntax.readers._turtle_family import like_turtle

SYNTAX = like_turtle("TriG", ".trig", rank=2)
