"""Elements that remember whether they were mapped, so that whatever is left can be counted."""

from collections.abc import Iterator
from dataclasses import dataclass, field


@dataclass(slots=True, eq=False)
class Node:
    """Names lose their prefix and their case, which is all that parts many EAD and EAC-CPF elements."""

    tag: str
    attributes: dict[str, str]
    line: int
    column: int
    content: list["Node | str"] = field(default_factory=list)
    # The element and all within it have been carried over.
    is_mapped: bool = False
    # The element has been carried over, apart from any children that are not marked themselves.
    is_entered: bool = False
    # Whether an enclosing element is marked as for staff only.
    is_within_internal: bool = False
    name: str = field(init=False)

    def __post_init__(self) -> None:
        self.name = self.tag.lower()

    def get(self, *names: str) -> str:
        """The first of these attributes that is not blank."""
        for name in names:
            if value := self.attributes.get(name):
                return value
        return ""

    def children(self, *names: str) -> list["Node"]:
        return [item for item in self.content if isinstance(item, Node) and (not names or item.name in names)]

    def child(self, *names: str) -> "Node | None":
        for item in self.content:
            if isinstance(item, Node) and item.name in names:
                return item
        return None

    def descendants(self, *names: str) -> Iterator["Node"]:
        """The outermost elements of these names. Embedded XML of other schemas is not entered."""
        for child in self.content:
            if isinstance(child, str):
                continue
            if child.name in names:
                yield child
            elif child.name not in WRAPPED:
                yield from child.descendants(*names)

    def wrapped(self) -> Iterator["Node"]:
        return self.descendants(*WRAPPED)

    def without_internal(self) -> "Node":
        """A copy."""
        kept = (item for item in self.content if isinstance(item, str) or not item.is_internal)
        content = [item if isinstance(item, str) else item.without_internal() for item in kept]
        marks = self.is_mapped, self.is_entered, self.is_within_internal
        return Node(self.tag, self.attributes, self.line, self.column, content, *marks)

    @property
    def holds_internal(self) -> bool:
        return any(child.is_internal or child.holds_internal for child in self.children())

    @property
    def is_internal(self) -> bool:
        return self.attributes.get("audience", "").lower() == "internal"

    @property
    def has_own_text(self) -> bool:
        return any(isinstance(item, str) and any(map(str.isalnum, item)) for item in self.content)


WRAPPED = frozenset({"objectxmlwrap", "objectbinwrap"})
# Headings and column widths only lay a finding aid out.
_LAYOUT = frozenset({"head", "thead", "colspec", "lb", "runner"})


def unmapped(node: Node) -> Iterator[tuple[str, int]]:
    """The path and line of each outermost element with content that was not carried over."""
    if node.has_own_text:
        yield f"{node.tag}/text()", node.line
    for child in node.children():
        if child.is_mapped or child.name in _LAYOUT:
            continue
        if _is_partly_mapped(child):
            yield from unmapped(child)
        elif _says_something(child):
            yield f"{node.tag}/{child.tag}", child.line


def _is_partly_mapped(node: Node) -> bool:
    return node.is_entered or any(child.is_mapped or _is_partly_mapped(child) for child in node.children())


def _says_something(node: Node) -> bool:
    children = node.children()
    if node.has_own_text or any(_says_something(child) for child in children if child.name not in _LAYOUT):
        return True
    return node.name != "dsc" and bool(node.attributes.keys() - {"id", "encodinganalog"})
