"""Turtle, which is also what a file is taken for when nothing tells its syntax."""

from ontoproof.syntax.readers._turtle_family import like_turtle

SYNTAX = like_turtle("Turtle", ".ttl", ".turtle", ".n3", ".shacl", rank=1)
