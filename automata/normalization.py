"""Weights that sum to one over the rules of a state, as Tiburon's `-n`.

See May and Knight (2006), "Tiburon: A Weighted Tree Automata Toolkit". Tie groups are kept but
play no part, and rules whose weights are all zero stay so. Tiburon ignores `-n` in the tropical
semiring; here each group's best rule comes to cost nothing.
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace

from automata.grammars import Grammar
from automata.semirings import REAL, Semiring
from automata.transducers import Transducer


def normalize(grammar: Grammar, semiring: Semiring = REAL) -> Grammar:
    """Divide each rule's weight by the sum over its state."""
    states = []
    for productions in grammar.productions:
        total = _divisor((p.score for p in productions), semiring)
        states.append([p._replace(score=p.score - total) for p in productions])
    return Grammar(states, grammar.names)


def normalize_transducer(transducer: Transducer, semiring: Semiring = REAL) -> Transducer:
    """Divide by the sum over the rules with the same state and label at the pattern's root."""
    sides = [(rule.state, rule.pattern.label) for rule in transducer.rules]
    scores = defaultdict(list)
    for side, rule in zip(sides, transducer.rules, strict=True):
        scores[side].append(rule.score)
    totals = {side: _divisor(group, semiring) for side, group in scores.items()}
    rules = zip(sides, transducer.rules, strict=True)
    return Transducer(
        transducer.start, (replace(rule, score=rule.score - totals[side]) for side, rule in rules)
    )


def _divisor(scores: Iterable[float], semiring: Semiring) -> float:
    total = semiring.add(scores)
    return 0.0 if total == -math.inf else total
