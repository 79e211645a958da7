"""What the rules have found so far of one class or property, and which rules wait for more."""

from collections.abc import Callable, Iterator

from ontoproof.rdf.columns.arrays import NONE, Column, Growing, joined, swapped


class Members:
    """The members of a class expression, and what to do with each set of new ones."""

    def __init__(self) -> None:
        self.members = Growing()
        self.waiting: list[Column] = []
        self.on_members: list[Callable[[Column], None]] = []


class Links:
    """The links of a property expression, as pairs of numbers. The first of a pair may be a literal."""

    def __init__(self, stated: Column = NONE) -> None:
        self.stated, self.pairs = stated, Growing(stated)
        self.waiting = [stated]
        self.on_links: list[Callable[[Column], None]] = []
        self._turned: Growing | None = None

    def add(self, pairs: Column) -> bool:
        """Whether any was new."""
        if len(new := self.pairs.add(pairs)):
            self.waiting.append(new)
            if self._turned is not None:
                self._turned.add(swapped(new))
        return bool(len(new))

    def neighbours(self, nodes: Column, end: int = 0) -> Iterator[tuple[Column, Column]]:
        """For each link that has one of the nodes at this end, the node's place among them and the other end."""
        if end and self._turned is None:
            self._turned = Growing()
            self._turned.add(swapped(self.pairs.whole()))
        for run in (self._turned if end and self._turned is not None else self.pairs).runs:
            yield from joined(nodes, run)
