"""Weighted extended top-down tree transducers, and their application to a tree.

See Graehl, Knight and May, "Training Tree Transducers".
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple, Protocol

from automata.grammars import Grammar, Production, Template
from automata.patterns import PatternIndex, pattern_key
from automata.trees import Tree


@dataclass(frozen=True)
class Rule:
    """In `state`, rewrite what matches `pattern` as `template`.

    Slot i continues with `calls[i]`: a state, and the number of one of the pattern's variables.
    A variable may be called any number of times, or never.
    """

    state: str
    pattern: Tree
    template: Template
    calls: tuple[tuple[str, int], ...]
    score: float = 0.0
    tie: int | None = None


class Match(NamedTuple):
    """A rule at a node: slot i continues with `calls[i]`, a state and a subtree of the input."""

    template: Template
    calls: Sequence[tuple[str, Tree]]
    score: float
    origin: Any


class RuleSource(Protocol):
    """A transducer as application sees it. It may make its rules when they are asked for."""

    @property
    def start(self) -> str: ...

    def matches(self, state: str, node: Tree) -> Iterable[Match]: ...


class Transducer:
    """A list of rules, indexed by state and pattern."""

    def __init__(self, start: str, rules: Iterable[Rule]) -> None:
        self.start = start
        self.rules = tuple(rules)
        groups: dict[str, dict[str, list[Rule]]] = defaultdict(lambda: defaultdict(list))
        for rule in self.rules:
            groups[rule.state][pattern_key(rule.pattern)].append(rule)
        self._indexes = {
            state: (PatternIndex(sorted(by_key)), [by_key[key] for key in sorted(by_key)])
            for state, by_key in groups.items()
        }

    def matches(self, state: str, node: Tree) -> Iterator[Match]:
        if state not in self._indexes:
            return
        index, rules = self._indexes[state]
        for position, bound in index.matches(node):
            for rule in rules[position]:
                calls = [(next_state, bound[variable]) for next_state, variable in rule.calls]
                yield Match(rule.template, calls, rule.score, rule)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Transducer):
            return NotImplemented
        return (self.start, self.rules) == (other.start, other.rules)

    def __hash__(self) -> int:
        return hash((self.start, self.rules))


def apply(transducer: RuleSource, tree: Tree) -> Grammar:
    """The forest of all that the transducer makes of the tree.

    It may hold states that derive nothing: k-best skips them, and `trim` removes them.
    """
    pairs = [(transducer.start, tree)]
    numbers = {(transducer.start, id(tree)): 0}
    forest: list[list[Production]] = []
    for state, node in pairs:  # grows as pairs are reached
        productions = []
        for template, calls, score, origin in transducer.matches(state, node):
            tails = []
            for call in calls:
                number = numbers.setdefault((call[0], id(call[1])), len(pairs))
                if number == len(pairs):
                    pairs.append(call)
                tails.append(number)
            productions.append(Production(template, tuple(tails), score, None, origin))
        forest.append(productions)
    return Grammar(forest)
