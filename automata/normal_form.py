"""Grammars whose rules make one node at most, so that two can be compared node by node.

See Gécseg and Steinby (1984), "Tree Automata".
"""

from __future__ import annotations

import math
from functools import partial
from typing import NamedTuple

from automata.grammars import Grammar, Slot, Template, trim
from automata.trees import Tree, fold_tree


class Step(NamedTuple):
    """A node over the states of its children or, with no label, an epsilon rule to one state."""

    label: str | None
    tails: tuple[int, ...]
    score: float


class NormalForm:
    """`steps[state]` expand a state. The grammar's states keep their numbers and derivations."""

    def __init__(self, grammar: Grammar) -> None:
        self.steps: list[list[Step]] = [[] for _ in grammar.productions]
        self._node_states: dict[tuple[str, tuple[int, ...]], int] = {}
        for state, productions in enumerate(grammar.productions):
            for production in productions:
                root, name = production.template.tree, partial(self._state, production.tails)
                if isinstance(root, Slot):
                    step = Step(None, production.tails, production.score)
                else:
                    tails = tuple(fold_tree(child, name) for child in root.children)
                    step = Step(root.label, tails, production.score)
                self.steps[state].append(step)

    def node_state(self, label: str, tails: tuple[int, ...]) -> int:
        """The state that makes just this node, at no cost."""
        state = self._node_states.setdefault((label, tails), len(self.steps))
        if state == len(self.steps):
            self.steps.append([Step(label, tails, 0.0)])
        return state

    def _state(self, tails: tuple[int, ...], node: Tree, children: list[int]) -> int:
        if isinstance(node, Slot):
            return tails[node.position]
        return self.node_state(node.label, tuple(children))


class StepTemplates(dict[tuple[str | None, int], Template]):
    """The template of a step, by its label and its number of tails."""

    def __missing__(self, key: tuple[str | None, int]) -> Template:
        label, arity = key
        tree = Slot(0) if label is None else Tree(label, map(Slot, range(arity)))
        return self.setdefault(key, Template(tree))


def support(grammar: Grammar) -> Grammar:
    """The grammar trimmed, and without its rules of weight zero."""
    weighty = [[p for p in rules if p.score > -math.inf] for rules in grammar.productions]
    return trim(Grammar(weighty, grammar.names))
