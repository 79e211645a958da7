"""Turtle, TriG, N-Triples and N-Quads begin alike, and have one parser."""

from typing import TYPE_CHECKING

from ontoproof.syntax.readers import Syntax

if TYPE_CHECKING:
    from ontoproof.syntax.interning import Interner
    from ontoproof.syntax.source import Document


def like_turtle(name: str, *extensions: str, rank: int) -> Syntax:
    def read(text: str, base: str, interner: "Interner") -> "Document":
        from ontoproof.syntax.readers._turtle import read_turtle

        return read_turtle(text, extensions[0].removeprefix("."), base, interner)

    def recover(text: str, base: str, interner: "Interner") -> "Document":
        from ontoproof.syntax.readers._turtle import recover_turtle

        return recover_turtle(text, extensions[0].removeprefix("."), base, interner)

    return Syntax(name, extensions, read, siblings=(".ttl", ".trig", ".nq"), rank=rank, recover=recover)
