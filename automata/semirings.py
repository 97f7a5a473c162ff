"""Semirings: how a file's weights become scores, and how alternatives add up.

Scores add along a derivation and are better when higher, in every semiring.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field

from automata.errors import AutomataError


@dataclass(frozen=True)
class Semiring:
    """`add` is the score of a set of alternatives, and minus infinity if there are none.

    >>> round(REAL.to_weight(REAL.add(map(REAL.to_score, [0.2, 0.3]))), 6)
    0.5
    >>> TROPICAL.to_weight(TROPICAL.add(map(TROPICAL.to_score, [2.0, 3.0])))
    2.0
    """

    name: str
    to_score: Callable[[float], float] = field(repr=False)
    to_weight: Callable[[float], float] = field(repr=False)
    add: Callable[[Iterable[float]], float] = field(repr=False)


def _log(weight: float) -> float:
    if not weight >= 0:
        raise AutomataError(f"a real weight must be 0 or more, not {weight}")
    return math.log(weight) if weight else -math.inf


def _exp(score: float) -> float:
    try:
        return math.exp(score)
    except OverflowError:
        return math.inf


def _log_sum(scores: Iterable[float]) -> float:
    terms = list(scores)
    best = max(terms, default=-math.inf)
    if len(terms) < 2 or math.isinf(best):
        return best
    return best + math.log(math.fsum(math.exp(term - best) for term in terms))


def _negate(number: float) -> float:
    return 0.0 - number  # never -0.0, which would be printed with its sign


def _best(scores: Iterable[float]) -> float:
    return max(scores, default=-math.inf)


REAL = Semiring("real", _log, _exp, _log_sum)
TROPICAL = Semiring("tropical", _negate, _negate, _best)
