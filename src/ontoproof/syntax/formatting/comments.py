"""The tokens of a Turtle document, each with the comments that belong to it."""

from dataclasses import dataclass, field

from ontoproof.syntax.turtle_tokens import tokenize

SEPARATORS = (";", ",", ".")


@dataclass(slots=True)
class Piece:
    kind: str
    text: str
    # The comment lines above it. An empty string stands for a blank line.
    above: list[str] = field(default_factory=list)
    # The comment that ends its line.
    beside: str = ""

    @property
    def comments(self) -> list[str]:
        return [comment for comment in (*self.above, self.beside) if comment]


def pieces(text: str) -> list[Piece]:
    """The last piece, of the kind `end`, holds the comments that close the file."""
    found: list[Piece] = []
    above: list[str] = []
    # What a comment on the current line would be about.
    topic: Piece | None = None
    previous_end = 0
    for token in tokenize(text):
        line_breaks = text.count("\n", previous_end, token.start)
        previous_end = token.end
        if line_breaks:
            topic = None
        if line_breaks > 1 and (above or token.kind == "comment"):
            above.append("")
        if token.kind != "comment":
            found.append(Piece(token.kind, token.text, above))
            above = []
            if token.text not in SEPARATORS or (topic is None and token.text == "."):
                topic = found[-1]
        elif topic and not topic.beside:
            topic.beside = token.text.rstrip()
        else:
            above.append(token.text.rstrip())
    return [*found, Piece("end", "", above)]


def comments_in(text: str) -> list[str]:
    return [token.text.rstrip() for token in tokenize(text) if token.kind == "comment"]
