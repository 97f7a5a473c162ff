"""May and Knight (2006), "A Better N-Best List: Practical Determinization of Weighted Finite Tree
Automata". A new state is a subset of the old ones, each with the residual score still owed to it.
"""

from __future__ import annotations

import math
import time
from collections import defaultdict
from itertools import product

from automata.epsilons import EpsilonClosure
from automata.errors import AutomataError
from automata.grammars import Grammar, Production, trim
from automata.normal_form import NormalForm, StepTemplates, support
from automata.semirings import REAL, Semiring

SIZE_LIMIT = 3_000_000  # rules, tails and residuals held at once: under a gigabyte
_PRECISION = 1e10  # residuals that differ only by rounding must be one state, or cycles never close
_CAUSE = "the result may be huge or, if the grammar is cyclic, infinite; prune the grammar first"

# For a label over new states, the scores with which each old state makes that node.
_Nodes = dict[tuple[str, tuple[int, ...]], dict[int, list[float]]]


def determinize(
    grammar: Grammar, semiring: Semiring = REAL, seconds: float | None = None
) -> Grammar:
    """A grammar with one derivation for each tree, weighing what all its derivations did together.

    Trees of weight zero are left out. Some cyclic grammars have no such equivalent, so this raises
    `AutomataError` after `seconds`, or when it has outgrown `SIZE_LIMIT`.
    """
    budget = _Budget(seconds)
    return _Subsets(NormalForm(support(grammar)), semiring, budget).build()


class _Budget:
    def __init__(self, seconds: float | None) -> None:
        self._seconds = seconds
        self._deadline = math.inf if seconds is None else time.monotonic() + seconds
        self._size = 0

    def spend(self, size: int) -> None:
        self._size += size
        if time.monotonic() >= self._deadline:
            raise AutomataError(
                f"determinization passed its time limit of {self._seconds:g} seconds: {_CAUSE}"
            )
        if self._size > SIZE_LIMIT:
            raise AutomataError(
                f"determinization passed its size limit of {SIZE_LIMIT:,} entries: {_CAUSE}"
            )


class _Subsets:
    """The construction. State 0 is the new start, and the subsets are numbered from 1."""

    def __init__(self, form: NormalForm, semiring: Semiring, budget: _Budget) -> None:
        self._add, self._spend = semiring.add, budget.spend
        self._closure = EpsilonClosure(form, semiring, budget.spend)
        self._templates = StepTemplates()
        self._residuals: list[dict[int, float]] = [{}]
        self._productions: list[list[Production]] = [[]]
        self._numbers: dict[tuple[float, ...], int] = {}
        self._holders: list[list[int]] = [[] for _ in form.steps]  # visited subsets, by old state
        self._uses: list[list[tuple[int, str, tuple[int, ...], float, int]]]
        self._uses = [[] for _ in form.steps]
        self._leaves: _Nodes = {}
        for head, steps in enumerate(form.steps):
            for label, tails, score in steps:
                if label is None:
                    continue
                for position, tail in enumerate(tails):
                    self._uses[tail].append((head, label, tails, score, position))
                if not tails:
                    self._leaves.setdefault((label, ()), {}).setdefault(head, []).append(score)

    def build(self) -> Grammar:
        self._record(self._leaves)
        subset = 1
        while subset < len(self._residuals):
            self._record(self._visit(subset))
            subset += 1
        return trim(Grammar(self._productions))

    def _visit(self, subset: int) -> _Nodes:
        """Every node over this subset and earlier ones."""
        residuals, holders = self._residuals, self._holders
        for state in residuals[subset]:
            holders[state].append(subset)
        nodes: _Nodes = defaultdict(lambda: defaultdict(list))
        held = 0
        for state in residuals[subset]:
            for head, label, tails, score, position in self._uses[state]:
                self._spend(0)
                if not all(holders[tail] for tail in tails):
                    continue
                # `position` is the first child that is this subset, so no node is met twice.
                choices = [[s for s in holders[t] if s != subset] for t in tails[:position]]
                choices += [[subset], *(holders[tail] for tail in tails[position + 1 :])]
                for children in product(*choices):
                    owed = sum(residuals[s][t] for s, t in zip(children, tails, strict=True))
                    nodes[label, children][head].append(score + owed)
                    held += 2 + len(tails)
                    self._spend(2 + len(tails))
        self._spend(-held)
        return nodes

    def _record(self, nodes: _Nodes) -> None:
        for (label, children), terms in nodes.items():
            scores = self._closure.close(terms)
            total = self._add(scores.values())
            residuals = {state: scores[state] - total for state in sorted(scores)}
            key = (*residuals, *(round(owed * _PRECISION, 0) for owed in residuals.values()))
            subset = self._numbers.setdefault(key, len(self._residuals))
            if subset == len(self._residuals):
                self._residuals.append(residuals)
                self._productions.append([])
                self._spend(2 + len(residuals))
            template = self._templates[label, len(children)]
            self._productions[subset].append(Production(template, children, total))
            if 0 in scores:
                self._productions[0].append(Production(template, children, scores[0]))
            self._spend(1 + len(children))
