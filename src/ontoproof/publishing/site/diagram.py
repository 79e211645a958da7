"""Trees of boxes as SVG. Drawn sideways, a tree has no crossing lines and its labels never overlap."""

import textwrap
import unicodedata
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from markupsafe import Markup

_LINE_HEIGHT, _PADDING, _ROW_GAP, _TREE_GAP = 18, 6, 8, 16
_STEM, _MARGIN, _LONGEST_LINE = 26, 4, 28
# A parent stays near the top of a tall branch, where the reader starts.
_LOWEST_PARENT = 160


@dataclass(frozen=True)
class Label:
    text: str
    address: str | None = None

    @property
    def lines(self) -> list[str]:
        return textwrap.wrap(self.text, _LONGEST_LINE, max_lines=3, placeholder="…") or [""]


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
        return _LINE_HEIGHT * sum(len(label.lines) for label in self.labels) + 2 * _PADDING


def draw(trees: Sequence[Box], title: str, *, right_to_left: bool = False) -> Markup:
    return _Drawing(trees, right_to_left).svg(title)


def _width(labels: Sequence[Label]) -> int:
    """A generous guess, for the reader's font is unknown."""

    def of(character: str) -> float:
        if unicodedata.combining(character):
            return 0
        if unicodedata.east_asian_width(character) in "WF":
            return 14.5
        return 10.5 if character.isupper() or character in "mwжмшщыюф" else 4.8 if character in " fijlrt.,:" else 8.4

    return round(max((sum(map(of, line)) for label in labels for line in label.lines), default=0))


def _walk(boxes: Sequence[Box], depth: int = 0) -> Iterator[tuple[Box, int]]:
    for box in boxes:
        yield box, depth
        yield from _walk(box.children, depth + 1)


class _Drawing:
    def __init__(self, trees: Sequence[Box], right_to_left: bool) -> None:
        self._trees, self._is_mirrored = trees, right_to_left
        self._widths: dict[int, int] = defaultdict(int)
        gaps: dict[int, int] = defaultdict(int)
        for box, depth in _walk(trees):
            self._widths[depth] = max(self._widths[depth], _width(box.labels) + 24)
            gaps[depth] = max(gaps[depth], _STEM + (_width([box.relation]) + 36 if box.relation else 20))
        self._lefts = [_MARGIN]
        for depth in range(1, len(self._widths)):
            self._lefts.append(self._lefts[-1] + self._widths[depth - 1] + gaps[depth])
        self._width = self._lefts[-1] + self._widths[len(self._lefts) - 1] + _MARGIN
        self._shapes: list[str] = []

    def svg(self, title: str) -> Markup:
        top = _MARGIN
        for tree in self._trees:
            top += self._place(tree, 0, top)[1] + _TREE_GAP
        size = {"width": self._width, "height": top - _TREE_GAP + _MARGIN}
        return Markup(
            '<svg class="diagram" role="group" aria-label="{title}" width="{width}" height="{height}" '
            'viewBox="0 0 {width} {height}">{shapes}</svg>'
        ).format(title=title, shapes=Markup("".join(self._shapes)), **size)

    def _place(self, box: Box, depth: int, top: int) -> tuple[int, int]:
        """Draws a branch from `top` down. Returns the middle of its first box, and the branch's height."""
        # A relation's name is written above its line.
        headroom = max(0, _LINE_HEIGHT * len(box.relation.lines) + 3 - box.height // 2) if box.relation else 0
        top += headroom
        heights = [child.height for child in box.children]
        below = top + max(0, (box.height - sum(heights) - _ROW_GAP * (len(heights) - 1)) // 2)
        middles = []
        for child in box.children:
            middle, height = self._place(child, depth + 1, below)
            middles.append(middle)
            below += height + _ROW_GAP
        centre = min((middles[0] + middles[-1]) // 2, middles[0] + _LOWEST_PARENT) if middles else top
        middle = max(centre, top + box.height // 2)
        self._connect(box, depth, middle, middles)
        self._box(box, depth, middle)
        return middle, headroom + max(below - _ROW_GAP * bool(middles), middle + box.height // 2) - top

    def _connect(self, box: Box, depth: int, middle: int, middles: Sequence[int]) -> None:
        if not middles:
            return
        x, start, end = self._x, self._lefts[depth] + self._widths[depth], self._lefts[depth + 1]
        fork = start + _STEM
        trunk = f"M{x(start)} {middle}H{x(fork)}M{x(fork)} {min(middle, middles[0])}V{max(middle, middles[-1])}"
        self._shapes.append(f'<path class="edge" d="{trunk}"/>')
        for child, y in zip(box.children, middles, strict=True):
            style = "edge inferred" if child.is_inferred else "edge"
            self._shapes.append(f'<path class="{style}" d="M{x(fork)} {y}H{x(end)}"/>')
            if child.relation:
                self._shapes.append(f'<path class="arrow" d="M{x(end)} {y}L{x(end - 9)} {y - 4}v8z"/>')
                self._text(child.relation, (fork + end) // 2 - 3, y - 1 - _LINE_HEIGHT * len(child.relation.lines))
        if not box.children[0].relation:
            self._shapes.append(
                f'<path class="triangle" d="M{x(start + 1)} {middle}L{x(start + 12)} {middle - 6}v12z"/>'
            )

    def _box(self, box: Box, depth: int, middle: int) -> None:
        left, width, top = self._lefts[depth], self._widths[depth], middle - box.height // 2
        corner = f'x="{min(self._x(left), self._x(left + width))}" y="{top}"'
        self._shapes.append(f'<g class="{box.style}"><rect {corner} width="{width}" height="{box.height}" rx="6"/>')
        top += _PADDING
        for label in box.labels:
            self._text(label, left + width // 2, top)
            top += _LINE_HEIGHT * len(label.lines)
        self._shapes.append("</g>")

    def _text(self, label: Label, centre: int, top: int) -> None:
        text = Markup().join(
            Markup('<text x="{}" y="{}">{}</text>').format(self._x(centre), top + 14 + _LINE_HEIGHT * row, line)
            for row, line in enumerate(label.lines)
        )
        self._shapes.append(Markup('<a href="{}">{}</a>').format(label.address, text) if label.address else text)

    def _x(self, x: int) -> int:
        return self._width - x if self._is_mirrored else x
