"""Pruning by the best derivation through each rule: Huang (2008), "Forest Reranking:
Discriminative Parsing with Non-Local Features".
"""

from __future__ import annotations

import heapq
import math
from collections import defaultdict

from automata.components import components, grammar_components
from automata.errors import AutomataError
from automata.grammars import Grammar, Production, trim
from automata.normal_form import support

_ROUNDING = 1e-9


def prune(grammar: Grammar, beam: float) -> Grammar:
    """Keep the rules on some derivation that scores within `beam` of the best.

    Tiburon's `-p P` is a ratio of probabilities, 0 < P <= 1, in the tropical semiring as in the
    real one: `beam = -ln(P)` in both. Tiburon drops a rule that lies exactly on the edge; here it
    stays, so that a beam of 0 keeps the best derivations. Rules of weight zero always go.
    """
    if not beam >= 0:
        raise AutomataError(f"the beam must be 0 or more, not {beam}")
    grammar = support(grammar)
    inside = _best_scores(grammar)
    kept: list[list[Production]] = [[] for _ in grammar.productions]
    # What a rule loses against its state's best is never negative, even where scores are
    # positive, so Dijkstra's algorithm finds the least loss on the way down to each state.
    agenda, reached = [(0.0, 0)], set()
    while agenda:
        above, state = heapq.heappop(agenda)
        if state in reached:
            continue
        reached.add(state)
        for production in grammar.productions[state]:
            loss = inside[state] - _best_through(production, inside)
            loss = above + (loss if loss > _ROUNDING else 0.0)
            if loss <= beam + _ROUNDING:
                kept[state].append(production)
                for tail in production.tails:
                    heapq.heappush(agenda, (loss, tail))
    return trim(Grammar(kept, grammar.names))


def _best_through(production: Production, inside: list[float]) -> float:
    return production.score + sum(inside[tail] for tail in production.tails)


def _best_scores(grammar: Grammar) -> list[float]:
    """Each state's best score, by Bellman and Ford's algorithm within each component."""
    inside = [-math.inf] * len(grammar.productions)
    for members, _ in grammar_components(grammar):
        agenda = [(state, p) for state in members for p in grammar.productions[state]]
        users = defaultdict(list)
        for state, production in agenda:
            for tail in set(production.tails):
                users[tail].append((state, production))
        best_tails: dict[int, tuple[int, ...]] = {}
        rounds = 0
        while agenda:
            improved = {}
            for state, production in agenda:
                score = _best_through(production, inside)
                if score > inside[state] + _ROUNDING / 10:
                    inside[state], improved[state] = score, production.tails
            best_tails.update(improved)
            agenda = [use for state in improved for use in users[state]]
            rounds += 1
            # Looking after 1, 2, 4, ... rounds finds most growing cycles long before the bound.
            if agenda and (
                rounds > len(members) or (rounds.bit_count() == 1 and _has_cycle(best_tails))
            ):
                raise AutomataError(
                    "a cycle makes weights grow without bound, so no derivation is the best"
                )
    return inside


def _has_cycle(tails: dict[int, tuple[int, ...]]) -> bool:
    return any(cyclic for _, cyclic in components(tails, lambda state: tails.get(state, ())))
