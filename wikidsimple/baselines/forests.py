"""What the baselines share: forests whose productions carry feature values, and their k best."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

import numpy as np

from automata.grammars import Grammar, Production
from automata.kbest import KBest
from wikidsimple.decoding.candidates import Candidates
from wikidsimple.decoding.pieces import Piece


class Step(NamedTuple):
    """The origin of a production. Its values add up along a derivation."""

    values: np.ndarray
    pieces: Sequence[Piece | int]
    is_copy: bool


def has_word(tokens: Iterable[str]) -> bool:
    return any(token[0].isalnum() for token in tokens)


def weighted(forest: Grammar, weights: np.ndarray) -> Grammar:
    return Grammar(
        [
            [p._replace(score=float(p.origin.values @ weights)) for p in productions]
            for productions in forest.productions
        ]
    )


def copies(forest: Grammar) -> Grammar:
    """The derivations that change nothing."""
    return Grammar([[p for p in each if p.origin.is_copy] for each in forest.productions])


def totals(best: KBest) -> list[np.ndarray]:
    """The summed values of each derivation."""
    return best.fold(lambda production, parts: sum(parts, production.origin.values))


def best_candidates(
    forest: Grammar, k: int, features: Callable[[np.ndarray, list[str]], np.ndarray]
) -> Candidates:
    """The input and the k best outputs. `features` takes their totals and lower-case texts."""
    own, best = KBest(copies(forest), 1), KBest(forest, k, distinct_yields=True)
    texts = [text.lower() for each in (own, best) for text in each.texts(_frontier, " ")]
    first = {text: at for at, text in reversed(list(enumerate(texts)))}
    listed = sorted(first.values())

    def pieces(rows: Sequence[int]) -> list[Sequence[Piece]]:
        spelled = iter(best.sequences(_pieces, [listed[row] - 1 for row in rows if row]))
        return [next(spelled) if row else own.sequences(_pieces)[0] for row in rows]

    values = np.array(totals(own) + totals(best))[listed]
    return Candidates(features(values, [texts[at] for at in listed]), pieces)


def _frontier(production: Production) -> Sequence[str | int]:
    return production.template.frontier


def _pieces(production: Production) -> Sequence[Piece | int]:
    step: Step = production.origin
    return step.pieces
