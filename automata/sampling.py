"""Random derivations, drawn from the top down as by Tiburon's `-g`.

See Booth and Thompson (1973), "Applying Probability Measures to Abstract Languages", for when
such a process ends.
"""

from __future__ import annotations

import math
import random
from itertools import accumulate

from automata.errors import AutomataError
from automata.grammars import Grammar, Production
from automata.normal_form import support
from automata.semirings import REAL, Semiring
from automata.trees import Tree

RULE_LIMIT = 500_000  # in one sample


def sample(
    grammar: Grammar, count: int, rng: random.Random, semiring: Semiring = REAL
) -> list[tuple[Tree, float]]:
    """`count` trees, each with the score that the grammar gives the derivation drawn.

    A state chooses among its rules that can finish, in proportion to their real weights. A
    tropical weight counts as a negative log probability. Tiburon finishes a long sample with the
    best rules; here none is cut short, and one of over `RULE_LIMIT` rules is an error.
    """
    if count < 0:
        raise AutomataError(f"the number of samples must be 0 or more, not {count}")
    grammar, tallies = drawable(grammar, semiring)
    return [_build(_draw(grammar, tallies, rng)) for _ in range(count)]


def drawable(grammar: Grammar, semiring: Semiring) -> tuple[Grammar, list[list[float]]]:
    """The rules that can finish, and each state's cumulative weights for them."""
    grammar = support(grammar)
    if not grammar.productions[0]:
        raise AutomataError("the language is empty, so there is nothing to sample")
    tallies = []
    for productions in grammar.productions:
        total = semiring.add(p.score for p in productions)  # keeps exp() within range
        tallies.append(list(accumulate(math.exp(p.score - total) for p in productions)))
    return grammar, tallies


def _draw(grammar: Grammar, tallies: list[list[float]], rng: random.Random) -> list[Production]:
    """A derivation's rules in preorder."""
    drawn: list[Production] = []
    pending = [0]
    while pending:
        state = pending.pop()
        drawn += rng.choices(grammar.productions[state], cum_weights=tallies[state])
        pending += drawn[-1].tails[::-1]
        if len(drawn) + len(pending) > RULE_LIMIT:
            raise AutomataError(
                f"a sample did not end within {RULE_LIMIT:,} rules: "
                "the grammar's recursive rules may weigh too much"
            )
    return drawn


def _build(drawn: list[Production]) -> tuple[Tree, float]:
    built: list[Tree] = []
    for production in reversed(drawn):
        built.append(production.template.fill([built.pop() for _ in production.tails]))
    return built[0], math.fsum(production.score for production in drawn)
