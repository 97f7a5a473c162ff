"""Intersection by the product construction: Borchardt (2004), "A Pumping Lemma and Decidability
Problems for Recognizable Tree Series". Epsilon rules go through a filter, as in Mohri, Pereira and
Riley (1996), "Weighted Automata in Text and Speech Processing".
"""

from __future__ import annotations

from collections.abc import Iterator

from automata.grammars import Grammar, Production, trim
from automata.normal_form import NormalForm, Step, StepTemplates

_Shape = tuple[str | None, int]
_Shapes = dict[_Shape, list[Step]]
# A state of each grammar, and whether the first has epsilon rules that it may no longer take.
_Pair = tuple[int, int, bool]
_EPSILON = (None, 1)


def intersect(first: Grammar, second: Grammar) -> Grammar:
    """A derivation for each pair of derivations of one tree, with the sum of their scores."""
    left, right = _by_shape(first), _by_shape(second)
    templates = StepTemplates()
    pairs: list[_Pair] = [(0, 0, False)]
    numbers = {pairs[0]: 0}
    product: list[list[Production]] = []
    for pair in pairs:  # grows as pairs are reached
        productions = []
        for shape, tails, score in _moves(pair, left[pair[0]], right[pair[1]]):
            for tail in tails:
                if numbers.setdefault(tail, len(pairs)) == len(pairs):
                    pairs.append(tail)
            numbered = tuple(numbers[tail] for tail in tails)
            productions.append(Production(templates[shape], numbered, score))
        product.append(productions)
    return trim(Grammar(product))


def _by_shape(grammar: Grammar) -> list[_Shapes]:
    states = []
    for steps in NormalForm(trim(grammar)).steps:
        shapes: _Shapes = {}
        for step in steps:
            shapes.setdefault((step.label, len(step.tails)), []).append(step)
        states.append(shapes)
    return states


def _moves(
    pair: _Pair, left: _Shapes, right: _Shapes
) -> Iterator[tuple[_Shape, list[_Pair], float]]:
    # The first grammar takes all its epsilon rules before the second takes any, or one pair of
    # derivations would be counted once for each way to interleave them.
    first, second, barred = pair
    if not barred:
        for step in left.get(_EPSILON, ()):
            yield _EPSILON, [(step.tails[0], second, False)], step.score
    for step in right.get(_EPSILON, ()):
        yield _EPSILON, [(first, step.tails[0], _EPSILON in left)], step.score
    for shape in min(left, right, key=len):
        if shape != _EPSILON:
            for one in left.get(shape, ()):
                for other in right.get(shape, ()):
                    tails = [(a, b, False) for a, b in zip(one.tails, other.tails, strict=True)]
                    yield shape, tails, one.score + other.score
