"""Ordered labelled trees. Nothing here recurses, so a tree may be of any depth."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache
from operator import attrgetter
from types import MemberDescriptorType
from typing import Any, TypeVar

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

    def __reduce__(self) -> tuple[Any, ...]:
        # pickle and deepcopy recurse into children, so hand them a flat list instead.
        return _rebuild, (_flatten(self),)

    def __str__(self) -> str:
        return spell(self, lambda node: node._symbol())

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self}>"


def spell(tree: Tree, symbol_of: Callable[[Tree], str]) -> str:
    """The tree as `A(B C)`. Symbols are asked for in the order in which they are written."""
    parts: list[str] = []
    stack: list[Tree | str] = [tree]
    while stack:
        item = stack.pop()
        if isinstance(item, str):
            parts.append(item)
            continue
        parts.append(symbol_of(item))
        if item.children:
            stack.append(")")
            for child in item.children[::-1]:
                stack += (child, " ")
            stack[-1] = "("
    return "".join(parts)


def fold(
    root: Node,
    children_of: Callable[[Node], Sequence[Node]],
    combine: Callable[[Node, list[Result]], Result],
) -> Result:
    """Combine each node with the results of its children, bottom up and left to right."""
    # Parents first and right to left, which read backwards is the order wanted.
    order, stack = [], [root]
    while stack:
        node = stack.pop()
        children = children_of(node)
        order.append((node, len(children)))
        stack += children
    results: list[Result] = []
    for node, arity in reversed(order):
        if arity:
            results[-arity:] = [combine(node, results[-arity:])]
        else:
            results.append(combine(node, []))
    return results[0]


def fold_tree(tree: Tree, combine: Callable[[Tree, list[Result]], Result]) -> Result:
    return fold(tree, attrgetter("children"), combine)


# A node's class, label and children, then what a subclass adds: plain attributes, and those that
# point at a node of the same tree. Nodes are given by their place in the list.
_Record = tuple[type[Tree], str, list[int], dict[str, Any], dict[str, int]]


def _flatten(root: Tree) -> list[_Record]:
    nodes, places = [root], {id(root): 0}
    for node in nodes:  # grows as nodes are reached; a shared subtree is listed once
        for child in node.children:
            if places.setdefault(id(child), len(nodes)) == len(nodes):
                nodes.append(child)
    records: list[_Record] = []
    for node in nodes:
        cls: type = type(node)
        added = {name: getattr(node, name) for name in _added_slots(cls) if hasattr(node, name)}
        added.update(getattr(node, "__dict__", ()))
        links = {name: places[id(value)] for name, value in added.items() if id(value) in places}
        plain = {name: value for name, value in added.items() if name not in links}
        children = [places[id(child)] for child in node.children]
        records.append((cls, node.label, children, plain, links))
    return records


def _rebuild(records: list[_Record]) -> Tree:
    # A subclass's constructor may take anything, so it is not called.
    nodes = [object.__new__(record[0]) for record in records]
    for node, (_, label, children, plain, links) in zip(nodes, records, strict=True):
        attributes = {"label": label, "children": tuple(nodes[at] for at in children), **plain}
        attributes.update((name, nodes[at]) for name, at in links.items())
        for name, value in attributes.items():
            object.__setattr__(node, name, value)
    return nodes[0]


@cache
def _added_slots(cls: type) -> list[str]:
    return [
        name
        for base in cls.__mro__
        for name, value in vars(base).items()
        if isinstance(value, MemberDescriptorType) and name not in Tree.__slots__
    ]
