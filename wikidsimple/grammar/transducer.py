"""The grammar as a weighted tree transducer with one state, backoff and copy rules."""

from __future__ import annotations

import json
from collections.abc import Iterator, Sequence
from functools import lru_cache
from math import log
from typing import NamedTuple, cast

from automata.patterns import PatternIndex
from automata.transducers import Match
from automata.trees import Tree
from wikidsimple.grammar.levels import LEVELS, contexts
from wikidsimple.grammar.rules import STATE, SynchronousRule, copy_key, one_level_key
from wikidsimple.parsing.nodes import Node
from wikidsimple.parsing.passages import UNPARSED

_CACHED = 20_000


class RuleUse(NamedTuple):
    """The origin of a production of the forest."""

    rule: SynchronousRule
    node: Node
    bound: Sequence[Node]


class GrammarTransducer:
    """Matches plain fragments, and weighs each by the most specific level that has seen it.

    Rules are compiled from the grammar file when a fragment first matches.
    """

    start = STATE

    def __init__(self, grammar_file: bytes, levels: Sequence[str] = LEVELS) -> None:
        lines = grammar_file.split(b"\n")[:-1]
        self.fragments = [line[: line.index(b"\t")].decode() for line in lines]
        self._lines = lines
        self._index = PatternIndex(self.fragments)
        self._levels = [LEVELS.index(level) for level in levels]
        self.entry = lru_cache(_CACHED)(self._read_entry)
        self.rule = lru_cache(_CACHED)(SynchronousRule)

    def _read_entry(self, position: int) -> tuple[list[str], list[dict[str, list[int]]]]:
        simple_sides, tables = json.loads(self._lines[position].partition(b"\t")[2])
        return simple_sides, tables

    def weighted_rules(
        self, position: int, level: int, context: str
    ) -> list[tuple[SynchronousRule, float]]:
        """A fragment's rules in one context, with log count(complex, simple) / count(complex)."""
        simple_sides, tables = self.entry(position)
        total, *row = tables[level].get(context, [0])
        fragment = self.fragments[position]
        return [
            (self.rule(fragment, simple_sides[side]), log(count / total))
            for side, count in zip(row[::2], row[1::2], strict=True)
        ]

    def matches(self, state: str, tree: Tree) -> Iterator[Match]:
        node = cast(Node, tree)
        own_key = one_level_key(node)
        seen = False
        # Rules at the root could drop a whole sentence.
        is_kept = node.parent is None or UNPARSED in (node.label, node.parent.label)
        for position, trees in () if is_kept else self._index.matches(node):
            bound = cast(Sequence[Node], trees)
            level_contexts = contexts(node, bound)
            for level in self._levels:
                if rules := self.weighted_rules(position, level, level_contexts[level]):
                    seen |= self.fragments[position] == own_key
                    yield from (_match(rule, score, node, bound) for rule, score in rules)
                    break
        if not seen:
            copy = self.rule(own_key, copy_key(node))
            yield _match(copy, 0.0, node, () if node.is_tag else node.children)


def _match(rule: SynchronousRule, score: float, node: Node, bound: Sequence[Node]) -> Match:
    calls = [(STATE, bound[variable]) for variable in rule.variables]
    return Match(rule, calls, score, RuleUse(rule, node, bound))
