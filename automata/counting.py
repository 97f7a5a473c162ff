"""The inside algorithm in the counting semiring: Goodman (1999), "Semiring Parsing"."""

from __future__ import annotations

import math

from automata.components import grammar_components
from automata.errors import AutomataError
from automata.grammars import Grammar
from automata.normal_form import support

BIT_LIMIT = 1_000_000  # each state can square the count, so forty could fill any memory


def count_derivations(grammar: Grammar) -> int | None:
    """How many derivations have a weight above zero, or None if infinitely many do."""
    grammar = support(grammar)
    order = list(grammar_components(grammar))
    if any(cyclic for _, cyclic in order):
        return None
    counts = [0] * len(grammar.productions)
    for (state,), _ in order:
        for production in grammar.productions[state]:
            factors = [counts[tail] for tail in production.tails]
            if sum(factor.bit_length() - 1 for factor in factors) > BIT_LIMIT:
                raise AutomataError(f"the derivations are finite but number over 2^{BIT_LIMIT}")
            counts[state] += math.prod(factors)
    return counts[0]
