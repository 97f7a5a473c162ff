"""A passage's rewrites as a weighted transducer.

A state names the stretch of the tree's leaves that is still to be rewritten. Rules may begin
and end inside constituents (", which" is none), and with such states any two that do not overlap
combine.
"""

from __future__ import annotations

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from automata.grammars import EMPTY, Slot, Template
from automata.transducers import Match
from automata.trees import Tree
from wikidsimple.decoding.pieces import Cause, Piece, Word
from wikidsimple.parsing.nodes import Node
from wikidsimple.rewrites.rewrite import Output, Rewrite


class Step(NamedTuple):
    """The origin of a production: its rewrite, or None if it copies, and its frontier."""

    rewrite: Rewrite | None
    pieces: list[Piece | int]


class RewriteTransducer:
    def __init__(self, root: Node, scores: Mapping[Rewrite, float]) -> None:
        self.start = f"{root.start}-{root.end}"
        self._words = [Word(node.word, node.start) for node in root.tagged()]
        self._scores = scores
        self._by_start: dict[int, list[Rewrite]] = defaultdict(list)
        for rewrite in scores:
            self._by_start[rewrite.start].append(rewrite)
        self._starts = [*sorted(self._by_start), root.end]

    def matches(self, state: str, node: Tree) -> Iterator[Match]:
        start, end = map(int, state.split("-"))
        copied = min(end, self._starts[bisect_right(self._starts, start)])
        yield self._match(node, None, (*range(start, copied), range(copied, end)))
        for rewrite in self._by_start.get(start, ()):
            if rewrite.end <= end:
                yield self._match(node, rewrite, (*rewrite.output, range(rewrite.end, end)))

    def _match(self, node: Tree, rewrite: Rewrite | None, output: Output) -> Match:
        cause = Cause(rewrite.rule, rewrite.consumed, rewrite.kind) if rewrite else None
        pieces: list[Piece | int] = [cause] if cause else []
        leaves: list[Tree] = []
        calls: list[tuple[str, Tree]] = []
        for item in output:
            if not isinstance(item, range):
                text, position = (item, None) if isinstance(item, str) else self._words[item][:2]
                pieces.append(Word(text, position, cause))
                leaves.append(Tree(text))
            elif item:
                pieces.append(len(calls))
                leaves.append(Slot(len(calls)))
                calls.append((f"{item.start}-{item.stop}", node))
        template = Template(Tree("X", leaves or [Tree(EMPTY)]))
        return Match(
            template, calls, self._scores[rewrite] if rewrite else 0.0, Step(rewrite, pieces)
        )
