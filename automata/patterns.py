"""Left sides of transducer rules, and an index that finds those that match a tree."""

from __future__ import annotations

import re
from bisect import bisect_left
from collections.abc import Sequence
from functools import lru_cache
from typing import Any

from automata.errors import AutomataError
from automata.trees import Tree

# A key spells a pattern in preorder. Each node is its label, _MARK, its number of children
# (nothing for a variable) and _END. Symbols cannot hold these two control characters.
_MARK, _END = "\x1f", "\x1e"
_VARIABLE = _MARK + _END
RESERVED = re.compile(f"[{_MARK}{_END}]")


class Variable(Tree):
    """A leaf of a pattern. It binds a subtree with this label, or any if the label is empty.

    Rules refer to variables by their order from the left; `name` is only for files.
    """

    __slots__ = ("name",)

    def __init__(self, label: str = "", name: str = "") -> None:
        super().__init__(label)
        self.name = name

    def _key(self) -> tuple[object, ...]:
        return self.label, None

    def _symbol(self) -> str:
        return f"{self.name}:{self.label}"


def check_label(label: str) -> None:
    if _MARK in label or _END in label:
        raise AutomataError(f"the symbol {label!r} holds a reserved control character")


@lru_cache(maxsize=4096)
def node_key(label: str, arity: int | None) -> str:
    """One node's part of a key. A variable has no arity."""
    check_label(label)
    return label + _VARIABLE if arity is None else f"{label}{_MARK}{arity}{_END}"


def pattern_key(pattern: Tree) -> str:
    return "".join(
        node_key(node.label, None if isinstance(node, Variable) else len(node.children))
        for node in pattern.nodes()
    )


def key_nodes(key: str) -> list[tuple[str, int | None]]:
    """The label and the arity of each node of a key, in preorder."""
    parts = [part.rpartition(_MARK) for part in key.split(_END)[:-1]]
    return [(label, int(arity) if arity else None) for label, _, arity in parts]


def key_pattern(key: str) -> Tree:
    """Undo `pattern_key`."""
    built: list[Tree] = []
    for label, arity in reversed(key_nodes(key)):
        built.append(
            Variable(label) if arity is None else Tree(label, [built.pop() for _ in range(arity)])
        )
    return built[0]


class PatternIndex:
    """Sorted, distinct pattern keys, searched as a trie.

    Matching follows only the prefixes that fit the tree, so patterns that do not match cost
    nothing but the logarithm in a bisection. Stored keys need no building when they are loaded.
    """

    def __init__(self, keys: Sequence[str]) -> None:
        self.keys = keys

    def matches(self, tree: Tree) -> list[tuple[int, tuple[Tree, ...]]]:
        """The position of each matching key, with the subtrees that its variables bind."""
        keys, size = self.keys, len(self.keys)
        found = []
        # A prefix, the first key that has it, the bindings, and a linked list of nodes to match.
        stack: list[tuple[str, int, tuple[Tree, ...], Any]] = [("", 0, (), (tree, None))]
        while stack:
            prefix, low, bound, pending = stack.pop()
            if pending is None:
                found.append((low, bound))
                continue
            node, rest = pending
            labelled = prefix + node.label
            # An empty label would bind the same variable twice; one with _MARK would pose as nodes.
            sound = _MARK not in node.label
            anything = prefix + _VARIABLE
            for longer in (anything, labelled + _VARIABLE) if node.label and sound else (anything,):
                at = bisect_left(keys, longer, low)
                if at < size and keys[at].startswith(longer):
                    stack.append((longer, at, (*bound, node), rest))
            longer = f"{labelled}{_MARK}{len(node.children)}{_END}"
            at = bisect_left(keys, longer, low)
            if sound and at < size and keys[at].startswith(longer):
                for child in reversed(node.children):
                    rest = (child, rest)
                stack.append((longer, at, bound, rest))
        return found
