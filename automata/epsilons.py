"""Sums over chains of epsilon rules: Mohri (2002), "Generic Epsilon-Removal and Input
Epsilon-Normalization Algorithms for Weighted Transducers". Cycles are summed in closed form.
"""

from __future__ import annotations

import heapq
import math
from collections import defaultdict
from collections.abc import Callable

from automata.components import components
from automata.errors import AutomataError
from automata.normal_form import NormalForm
from automata.semirings import Semiring

_ROUNDING = 1e-12


class EpsilonClosure:
    """`spend` is told how many scores are being stored, often, and may raise to stop the work."""

    def __init__(self, form: NormalForm, semiring: Semiring, spend: Callable[[int], None]) -> None:
        self._add, self._spend = semiring.add, spend
        self._heads: list[list[tuple[int, float]]] = [[] for _ in form.steps]
        for head, steps in enumerate(form.steps):
            for step in steps:
                if step.label is None:
                    self._heads[step.tails[0]].append((head, step.score))
        self._ranks = [0] * len(form.steps)  # a tail's is never above its head's
        self._within: dict[int, dict[int, float]] = {}
        found = components(range(len(form.steps)), lambda tail: (h for h, _ in self._heads[tail]))
        for place, (members, cyclic) in enumerate(found):
            for state in members:
                self._ranks[state] = -place
            if cyclic:
                self._within.update(self._all_pairs(members))

    def close(self, terms: dict[int, list[float]]) -> dict[int, float]:
        """Each state's score for a tree, given its scores by the rules that make the root."""
        waiting: dict[int, dict[int, list[float]]] = defaultdict(dict)
        for state, scores in terms.items():
            waiting[self._ranks[state]][state] = scores
        agenda = sorted(waiting)
        closed = {}
        while agenda:
            rank = heapq.heappop(agenda)
            spread = defaultdict(list)
            for state, scores in waiting.pop(rank).items():
                self._spend(0)
                score = self._add(scores)
                for head, more in self._within.get(state, {state: 0.0}).items():
                    spread[head].append(score + more)
            for state, scores in spread.items():
                closed[state] = score = self._add(scores)
                for head, more in self._heads[state]:
                    if (above := self._ranks[head]) != rank:
                        if above not in waiting:
                            heapq.heappush(agenda, above)
                        waiting[above].setdefault(head, []).append(score + more)
        return closed

    def _all_pairs(self, members: list[int]) -> dict[int, dict[int, float]]:
        """Floyd and Warshall's algorithm over one component."""
        paths: dict[int, dict[int, float]] = {state: {} for state in members}

        def include(row: dict[int, float], head: int, score: float) -> None:
            self._spend(head not in row)
            row[head] = self._add((row[head], score)) if head in row else score

        for state, row in paths.items():
            for head, score in self._heads[state]:
                if head in paths:
                    include(row, head, score)
        for middle in members:
            onward = list(paths[middle].items())
            loops = self._star(paths[middle].get(middle, -math.inf))
            for row in paths.values():
                if (before := row.get(middle)) is not None:
                    for head, after in onward:
                        include(row, head, before + loops + after)
            self._spend(0)
        for state, row in paths.items():
            include(row, state, 0.0)
        return paths

    def _star(self, score: float) -> float:
        """The score of going round a cycle any number of times."""
        if self._add((0.0, 0.0)) == 0.0:  # only the best alternative counts
            if score <= _ROUNDING:
                return 0.0
        elif score < -_ROUNDING:
            return -math.log(-math.expm1(score))
        raise AutomataError("a cycle of epsilon rules makes a tree's weight grow without bound")
