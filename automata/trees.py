"""Ordered labelled trees. Nothing here recurses, so a tree may be of any depth."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import TypeVar

Node = TypeVar("Node")
Result = TypeVar("Result")


class Tree:
    """A label over a tuple of subtrees, compared by value. Treat it as immutable.

    >>> tree = Tree("NP", [Tree("the"), Tree("cat")])
    >>> print(tree, tree.leaves())
    NP(the cat) ['the', 'cat']
    """

    __slots__ = ("children", "label")

    def __init__(self, label: str, children: Iterable[Tree] = ()) -> None:
        self.label = label
        self.children = tuple(children)

    def nodes(self) -> Iterator[Tree]:
        """Every subtree, parents first and left to right."""
        stack = [self]
        while stack:
            node = stack.pop()
            yield node
            stack.extend(node.children[::-1])

    def leaves(self) -> list[str]:
        return [node.label for node in self.nodes() if not node.children]

    def _key(self) -> tuple[object, ...]:
        """What tells this node from another, children aside."""
        return self.label, len(self.children)

    def _symbol(self) -> str:
        return self.label

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Tree):
            return NotImplemented
        pairs = zip(self.nodes(), other.nodes(), strict=False)
        return all(mine._key() == theirs._key() for mine, theirs in pairs)

    def __hash__(self) -> int:
        return hash(tuple(node._key() for node in self.nodes()))

    def __str__(self) -> str:
        parts: list[str] = []
        stack: list[Tree | str] = [self]
        while stack:
            item = stack.pop()
            if isinstance(item, str):
                parts.append(item)
                continue
            parts.append(item._symbol())
            if item.children:
                stack.append(")")
                for child in item.children[::-1]:
                    stack += (child, " ")
                stack[-1] = "("
        return "".join(parts)

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self}>"


def fold(
    root: Node,
    children_of: Callable[[Node], Sequence[Node]],
    combine: Callable[[Node, list[Result]], Result],
) -> Result:
    """Combine each node with the results of its children, bottom up and left to right."""
    results: list[Result] = []
    stack: list[tuple[Node, int]] = [(root, -1)]
    while stack:
        node, arity = stack.pop()
        if arity < 0:
            children = children_of(node)
            arity = len(children)
            if arity:
                stack.append((node, arity))
                stack.extend([(child, -1) for child in children[::-1]])
                continue
        first = len(results) - arity
        results[first:] = [combine(node, results[first:])]
    return results[0]


def fold_tree(tree: Tree, combine: Callable[[Tree, list[Result]], Result]) -> Result:
    return fold(tree, lambda node: node.children, combine)
