"""Trees of boxes as SVG: sideways for a wide screen, as an outline for a narrow one. No lines cross in either."""

import textwrap
import unicodedata
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from markupsafe import Markup

_LINE_HEIGHT, _PADDING, _ROW_GAP, _TREE_GAP = 18, 6, 8, 16
_STEM, _INDENT, _MARGIN, _LONGEST_LINE = 26, 36, 4, 24
# A parent stays near the top of a tall branch, where the reader starts.
_LOWEST_PARENT = 160


@dataclass(frozen=True)
class Label:
    text: str
    address: str | None = None

    @property
    def lines(self) -> list[str]:
        return textwrap.wrap(self.text, _LONGEST_LINE, max_lines=4, placeholder="…") or [""]

    @property
    def height(self) -> int:
        return _LINE_HEIGHT * len(self.lines)

    @property
    def width(self) -> int:
        return round(max(sum(map(_advance, line)) for line in self.lines))


@dataclass
class Box:
    labels: Sequence[Label]
    # A CSS class.
    style: str = "own"
    # The property that leads here from the parent. Without one, the box is a subclass of it.
    relation: Label | None = None
    is_inferred: bool = False
    children: list["Box"] = field(default_factory=list)

    @property
    def height(self) -> int:
        return sum(label.height for label in self.labels) + 2 * _PADDING

    @property
    def width(self) -> int:
        return max(label.width for label in self.labels) + 4 * _PADDING


def draw(trees: Sequence[Box], title: str, *, right_to_left: bool = False) -> Markup:
    """Both drawings; the style sheet shows the one that fits."""
    return _Sideways(trees, right_to_left).svg(title) + _Outline(trees, right_to_left).svg(title)


def _advance(character: str) -> float:
    """A generous guess, for the reader's font is unknown."""
    if unicodedata.combining(character):
        return 0
    if unicodedata.east_asian_width(character) in "WF":
        return 14.5
    return 10.5 if character.isupper() or character in "mwжмшщыюф" else 4.8 if character in " fijlrt.,:" else 8.4


def _walk(boxes: Sequence[Box], depth: int = 0) -> Iterator[tuple[Box, int]]:
    for box in boxes:
        yield box, depth
        yield from _walk(box.children, depth + 1)


class _Canvas:
    """Shapes are placed as for left-to-right, and mirrored here."""

    def __init__(self, width: int, right_to_left: bool) -> None:
        self._width, self._is_mirrored = width, right_to_left
        self._shapes: list[str] = []

    def line(self, style: str, *points: tuple[int, int], closed: bool = False) -> None:
        path = "L".join(f"{self._x(x)} {y}" for x, y in points)
        self._shapes.append(f'<path class="{style}" d="M{path}{"z" * closed}"/>')

    def edge(self, child: Box, *points: tuple[int, int]) -> None:
        """A line that ends at the side of `child`."""
        self.line("edge inferred" if child.is_inferred else "edge", *points)
        if child.relation:
            x, y = points[-1]
            self.line("arrow", (x, y), (x - 9, y - 4), (x - 9, y + 4), closed=True)

    def box(self, box: Box, left: int, top: int, width: int) -> None:
        corner = f'x="{min(self._x(left), self._x(left + width))}" y="{top}"'
        self._shapes.append(f'<g class="{box.style}"><rect {corner} width="{width}" height="{box.height}" rx="6"/>')
        top += _PADDING
        for label in box.labels:
            self.text(label, left + width // 2, top)
            top += label.height
        self._shapes.append("</g>")

    def text(self, label: Label, centre: int, top: int) -> None:
        text = Markup().join(
            Markup('<text x="{}" y="{}">{}</text>').format(self._x(centre), top + 14 + _LINE_HEIGHT * row, line)
            for row, line in enumerate(label.lines)
        )
        self._shapes.append(Markup('<a href="{}">{}</a>').format(label.address, text) if label.address else text)

    def svg(self, style: str, title: str, height: int) -> Markup:
        return Markup(
            '<svg class="diagram {0}" role="group" aria-label="{1}" width="{2}" height="{3}" viewBox="0 0 {2} {3}">'
            "{4}</svg>"
        ).format(style, title, self._width, height, Markup("".join(self._shapes)))

    def _x(self, x: int) -> int:
        return self._width - x if self._is_mirrored else x


class _Sideways:
    """A column for each level."""

    def __init__(self, trees: Sequence[Box], right_to_left: bool) -> None:
        self._trees = trees
        self._widths: dict[int, int] = defaultdict(int)
        gaps: dict[int, int] = defaultdict(int)
        for box, depth in _walk(trees):
            self._widths[depth] = max(self._widths[depth], box.width)
            gaps[depth] = max(gaps[depth], _STEM + (box.relation.width + 36 if box.relation else 20))
        self._lefts = [_MARGIN]
        for depth in range(1, len(self._widths)):
            self._lefts.append(self._lefts[-1] + self._widths[depth - 1] + gaps[depth])
        self._canvas = _Canvas(self._lefts[-1] + self._widths[len(self._lefts) - 1] + _MARGIN, right_to_left)

    def svg(self, title: str) -> Markup:
        top = _MARGIN
        for tree in self._trees:
            top = self._place(tree, 0, top)[1] + _TREE_GAP
        return self._canvas.svg("wide", title, top - _TREE_GAP + _MARGIN)

    def _place(self, box: Box, depth: int, top: int) -> tuple[int, int]:
        """Draws a branch from `top` down. Returns the middle of its first box, and the branch's bottom."""
        if box.relation:
            # Its name is written above the line.
            top += max(0, box.relation.height + 3 - box.height // 2)
        stack = sum(child.height + _ROW_GAP for child in box.children) - _ROW_GAP
        bottom, middles = top + max(0, (box.height - stack) // 2) - _ROW_GAP, []
        for child in box.children:
            middle, bottom = self._place(child, depth + 1, bottom + _ROW_GAP)
            middles.append(middle)
        centre = min((middles[0] + middles[-1]) // 2, middles[0] + _LOWEST_PARENT) if middles else top
        middle = max(centre, top + box.height // 2)
        if middles:
            self._connect(box, depth, middle, middles)
        self._canvas.box(box, self._lefts[depth], middle - box.height // 2, self._widths[depth])
        return middle, max(bottom, middle + box.height // 2)

    def _connect(self, box: Box, depth: int, middle: int, middles: Sequence[int]) -> None:
        canvas, start, end = self._canvas, self._lefts[depth] + self._widths[depth], self._lefts[depth + 1]
        fork = start + _STEM
        canvas.line("edge", (start, middle), (fork, middle))
        canvas.line("edge", (fork, min(middle, middles[0])), (fork, max(middle, middles[-1])))
        for child, y in zip(box.children, middles, strict=True):
            canvas.edge(child, (fork, y), (end, y))
            if child.relation:
                canvas.text(child.relation, (fork + end) // 2 - 3, y - 1 - child.relation.height)
        if not box.children[0].relation:
            canvas.line(
                "triangle", (start + 1, middle), (start + 12, middle - 6), (start + 12, middle + 6), closed=True
            )


class _Outline:
    """Each box below its parent, and indented."""

    def __init__(self, trees: Sequence[Box], right_to_left: bool) -> None:
        self._trees = trees
        ends = (_INDENT * depth + self._width(box) for box, depth in _walk(trees))
        self._canvas = _Canvas(max(ends) + 2 * _MARGIN, right_to_left)

    @staticmethod
    def _width(box: Box) -> int:
        return max(box.width, box.relation.width + 2 * _PADDING if box.relation else 0)

    def svg(self, title: str) -> Markup:
        top = _MARGIN
        for tree in self._trees:
            top = self._place(tree, _MARGIN, top) + _TREE_GAP
        return self._canvas.svg("narrow", title, top - _TREE_GAP + _MARGIN)

    def _place(self, box: Box, left: int, top: int) -> int:
        """Draws a branch from `top` down, and returns its bottom."""
        canvas, trunk, inner = self._canvas, left + 14, left + _INDENT
        canvas.box(box, left, top, self._width(box))
        foot = bottom = reached = top + box.height
        for child in box.children:
            bottom += _ROW_GAP
            if child.relation:
                canvas.text(child.relation, inner + self._width(child) // 2, bottom)
                bottom += child.relation.height + 2
            middle = bottom + child.height // 2
            canvas.line("edge", (trunk, reached), (trunk, middle))
            canvas.edge(child, (trunk, middle), (inner, middle))
            bottom, reached = self._place(child, inner, bottom), middle
        if box.children and not box.children[0].relation:
            canvas.line("triangle", (trunk, foot + 1), (trunk - 6, foot + 12), (trunk + 6, foot + 12), closed=True)
        return bottom
