"""Weighted regular tree grammars. A forest is such a grammar.

Weights are held as scores, which add along a derivation and are better when higher: the natural
logarithm of a real weight, so that a long derivation does not underflow.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from automata.trees import Tree, fold_tree

EMPTY = "*e*"  # a leaf that adds nothing to the yield


class Slot(Tree):
    """A leaf of a right side, to be filled with what the rule's tail at `position` derives."""

    __slots__ = ("position",)

    def __init__(self, position: int) -> None:
        super().__init__("")
        self.position = position

    def _key(self) -> tuple[object, ...]:
        return (self.position,)

    def _symbol(self) -> str:
        return f"<{self.position}>"


class Template:
    """A rule's right side: a tree in which slots 0, 1, ... each stand once.

    Every use of a transducer rule shares one template, so its frontier is worked out once.
    """

    __slots__ = ("frontier", "tree")

    def __init__(self, tree: Tree) -> None:
        self.tree = tree
        self.frontier: tuple[str | int, ...] = tuple(
            node.position if isinstance(node, Slot) else node.label
            for node in tree.nodes()
            if not node.children and node.label != EMPTY
        )

    def fill(self, subtrees: Sequence[Tree]) -> Tree:
        def build(node: Tree, children: list[Tree]) -> Tree:
            if isinstance(node, Slot):
                return subtrees[node.position]
            return Tree(node.label, children) if children else node

        return fold_tree(self.tree, build)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Template) and self.tree == other.tree

    def __hash__(self) -> int:
        return hash(self.tree)

    def __repr__(self) -> str:
        return f"<Template {self.tree}>"


class Production(NamedTuple):
    """One way to expand a state. `origin` is free for whoever made the production."""

    template: Template
    tails: tuple[int, ...]
    score: float = 0.0
    tie: int | None = None
    origin: Any = None


@dataclass(frozen=True)
class Grammar:
    """`productions[state]` expand a state, and state 0 is the start.

    `names` are the states' names in a file. A forest has none.
    """

    productions: Sequence[Sequence[Production]]
    names: Sequence[str] | None = None


def trim(grammar: Grammar) -> Grammar:
    """The same language without the states that derive nothing or that the start cannot reach."""
    productive = _productive_states(grammar)
    numbers, order = {0: 0}, [0]
    kept: list[list[Production]] = []
    for state in order:  # grows as states are reached
        usable = [p for p in grammar.productions[state] if productive.issuperset(p.tails)]
        for tail in (tail for production in usable for tail in production.tails):
            if tail not in numbers:
                numbers[tail] = len(order)
                order.append(tail)
        kept.append([p._replace(tails=tuple(numbers[tail] for tail in p.tails)) for p in usable])
    names = grammar.names
    return Grammar(kept, None if names is None else [names[state] for state in order])


def _productive_states(grammar: Grammar) -> set[int]:
    waiting: list[list[tuple[int, set[int]]]] = [[] for _ in grammar.productions]
    agenda: list[int] = []
    for state, productions in enumerate(grammar.productions):
        for production in productions:
            missing = set(production.tails)
            for tail in missing:
                waiting[tail].append((state, missing))
            if not missing:
                agenda.append(state)
    productive: set[int] = set()
    while agenda:
        tail = agenda.pop()
        if tail not in productive:
            productive.add(tail)
            for state, missing in waiting[tail]:
                missing.remove(tail)
                if not missing:
                    agenda.append(state)
    return productive
