"""Reachability without recursion, so that deep hierarchies and long lists are safe."""

from collections.abc import Callable, Hashable, Iterable
from typing import TypeVar

Node = TypeVar("Node", bound=Hashable)


def reachable(starts: Iterable[Node], successors: Callable[[Node], Iterable[Node]]) -> dict[Node, Node | None]:
    """Every node reached, nearest first, with the node it was reached from (None for a start)."""
    came_from: dict[Node, Node | None] = dict.fromkeys(starts)
    queue = list(came_from)
    for node in queue:
        for successor in successors(node):
            if successor not in came_from:
                came_from[successor] = node
                queue.append(successor)
    return came_from


def path_to(node: Node, came_from: dict[Node, Node | None]) -> list[Node]:
    """A shortest path from a start to `node`, given the result of `reachable`."""
    path = [node]
    while (previous := came_from[path[-1]]) is not None:
        path.append(previous)
    return path[::-1]
