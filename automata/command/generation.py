"""Samples as Tiburon's `-g` makes them: cut short, so that they end whatever the weights."""

from __future__ import annotations

import random
from collections.abc import Iterator

from automata.grammars import Grammar, Production, Slot, Template
from automata.kbest import KBest
from automata.sampling import drawable, sample
from automata.semirings import Semiring
from automata.trees import Tree

_Scored = tuple[Tree, float]


def generate(
    grammar: Grammar, count: int, rng: random.Random, semiring: Semiring, limit: int
) -> Iterator[_Scored]:
    """Draw `limit` rules at random places, then finish with the best. A limit of 0 is none."""
    if not limit:
        yield from sample(grammar, count, rng, semiring)
        return
    grammar, tallies = drawable(grammar, semiring)
    best: list[_Scored] = []
    for _ in range(count):
        # Nodes are numbered as they appear. A drawn one has a rule, and its first child's number.
        states, unexpanded = [0], [0]
        drawn: dict[int, tuple[Production, int]] = {}
        while unexpanded and len(drawn) < limit:
            node = unexpanded.pop(rng.randrange(len(unexpanded)))
            state = states[node]
            [production] = rng.choices(grammar.productions[state], cum_weights=tallies[state])
            drawn[node] = production, len(states)
            unexpanded += range(len(states), len(states) + len(production.tails))
            states += production.tails
        if unexpanded and not best:
            best = _best_of_each_state(grammar)
        built = {node: best[states[node]] for node in unexpanded}
        for node, (production, first) in reversed(drawn.items()):
            parts = [built[first + at] for at in range(len(production.tails))]
            built[node] = _combine(production, parts)
        yield built[0]


def _combine(production: Production, parts: list[_Scored]) -> _Scored:
    tree = production.template.fill([tree for tree, _ in parts])
    return tree, production.score + sum(score for _, score in parts)


def _best_of_each_state(grammar: Grammar) -> list[_Scored]:
    """One search finds them all, from a new start whose only rule leads to every state."""
    size = len(grammar.productions)
    root = Production(Template(Tree("", map(Slot, range(size)))), tuple(range(1, size + 1)))
    shifted = [
        [p._replace(tails=tuple(tail + 1 for tail in p.tails)) for p in productions]
        for productions in grammar.productions
    ]
    best: list[_Scored] = []

    def combine(production: Production, parts: list[_Scored]) -> _Scored:
        if production is root:
            best.extend(parts)
        return _combine(production, parts)

    KBest(Grammar([[root], *shifted]), 1).fold(combine)
    return best
