"""Property paths, as SPARQL and SHACL have them."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from ontoproof.rdf.terms import NamedNode, Term


class CompoundPath(NamedTuple):
    """`operator` is SPARQL's: one of / | * + ? ^. An inverse is only ever of a single property."""

    operator: str
    parts: tuple["Path", ...]


Path = NamedNode | CompoundPath


def either(paths: Iterable[Path]) -> Path:
    first, *others = dict.fromkeys(paths)
    return CompoundPath("|", (first, *others)) if others else first


def in_sequence(paths: Iterable[Path]) -> Path:
    first, *others = paths
    return CompoundPath("/", (first, *others)) if others else first


def inverse(path: Path) -> Path:
    if isinstance(path, NamedNode):
        return CompoundPath("^", (path,))
    if path.operator == "^":
        return path.parts[0]
    return CompoundPath(path.operator, tuple(map(inverse, path.parts[:: -1 if path.operator == "/" else 1])))


def spell_path(path: Path, show: Callable[[Term], str] = str, *, nested: bool = False) -> str:
    """The path in SPARQL's syntax."""
    if isinstance(path, NamedNode):
        return show(path)
    parts = [spell_path(part, show, nested=True) for part in path.parts]
    if len(parts) > 1:
        spelt = path.operator.join(parts)
    else:
        spelt = "^" + parts[0] if path.operator == "^" else parts[0] + path.operator
    return f"({spelt})" if nested else spelt


def properties_in(path: Path) -> list[NamedNode]:
    return [path] if isinstance(path, NamedNode) else [link for part in path.parts for link in properties_in(part)]


def single_step(path: Path) -> tuple[NamedNode, bool] | None:
    """The property and whether it is followed backwards, if that is the whole path."""
    if isinstance(path, NamedNode):
        return path, False
    return (properties_in(path)[0], True) if path.operator == "^" else None
