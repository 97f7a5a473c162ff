"""A synchronous rule, compiled for the one-state transducer."""

from __future__ import annotations

from functools import cached_property
from itertools import count

from automata.grammars import EMPTY, Slot, Template
from automata.patterns import Variable, key_nodes, key_pattern, node_key
from automata.trees import Tree, fold_tree
from wikidsimple.parsing.nodes import Node

STATE = "q"


class SynchronousRule(Template):
    """The rule is its own template: slot i takes variable `variables[i]` of the complex fragment.

    A sentence matches thousands of rules and shows a few, so their trees are built on demand.
    """

    def __init__(self, complex_key: str, simple_key: str) -> None:
        self.complex_key, self._simple_key = complex_key, simple_key
        variables: list[int] = []
        frontier: list[str | int] = []
        tags: list[str | int] = []
        parent = ""
        for label, arity in key_nodes(simple_key):
            if arity is None:
                frontier.append(len(variables))
                tags.append(len(variables))
                variables.append(int(label))
            elif arity == 0:
                frontier += [label] if label != EMPTY else []
                tags.append(parent)
            parent = label
        self.variables, self.frontier, self.tags = tuple(variables), tuple(frontier), tuple(tags)
        self.lowered_words = tuple([i.lower() if isinstance(i, str) else i for i in frontier])

    @cached_property
    def tree(self) -> Tree:  # type: ignore[override]
        slots = count()

        def build(node: Tree, children: list[Tree]) -> Tree:
            return Slot(next(slots)) if isinstance(node, Variable) else Tree(node.label, children)

        return fold_tree(key_pattern(self._simple_key), build)

    @cached_property
    def pattern(self) -> Tree:
        pattern = key_pattern(self.complex_key)
        for number, variable in enumerate(n for n in pattern.nodes() if isinstance(n, Variable)):
            variable.name = f"x{number}"
        return pattern

    @cached_property
    def text(self) -> str:
        """Such as VP(x0:VB PP(x1:IN x2:NP)) -> VP(x0 x2)."""
        names = [Tree(f"x{variable}") for variable in self.variables]
        return f"{self.pattern} -> {self.fill(names)}"


def one_level_key(node: Node) -> str:
    arity = 0 if node.is_tag else None
    children = [node_key(child.label, arity) for child in node.children]
    return node_key(node.label, len(children)) + "".join(children)


def copy_key(node: Node) -> str:
    if node.is_tag:
        return one_level_key(node)
    children = [node_key(str(number), None) for number in range(len(node.children))]
    return node_key(node.label, len(children)) + "".join(children)
