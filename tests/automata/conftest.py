"""Random inputs, and slow but plain versions of the algorithms to check the real ones against."""

import math
import random
from itertools import product

import pytest

from automata.grammars import Grammar, Production, Slot, Template
from automata.patterns import Variable
from automata.trees import Tree


@pytest.fixture(params=range(4))
def rng(request):
    return random.Random(request.param)


@pytest.fixture
def random_tree(rng):
    def make(depth, labels=("A", "B"), leaf=None):
        if depth == 0 or rng.random() < 0.25:
            return leaf() if leaf else Tree(rng.choice(labels))
        children = [make(depth - 1, labels, leaf) for _ in range(rng.randint(1, 2))]
        return Tree(rng.choice(labels), children)

    return make


@pytest.fixture
def random_pattern(rng, random_tree):
    def make(depth, labels=("A", "B")):
        def leaf():
            label = rng.choice(labels)
            return rng.choice([Tree(label), Variable(label), Variable(), Variable()])

        return random_tree(depth, labels, leaf)

    return make


@pytest.fixture
def random_template(rng):
    def make(slots, words=("a", "b", "*e*")):
        """Its slots come in any order and at any depth. One alone may be an epsilon rule."""
        parts = [Slot(position) for position in range(slots)]
        parts += [Tree(rng.choice(words)) for _ in range(rng.randint(0 if slots else 1, 1))]
        rng.shuffle(parts)
        while len(parts) > 1 or rng.random() < 0.3:
            at = rng.randrange(len(parts))
            parts[at : at + 3] = [Tree(rng.choice("XY"), parts[at : at + 3])]
        return Template(parts[0])

    return make


@pytest.fixture
def random_grammar(rng, random_template):
    def make(weights, cyclic=False, words=("a", "b", "*e*")):
        """Some of its states derive nothing, and some cannot be reached."""
        size = rng.randint(1, 4)
        productions = [[] for _ in range(size)]
        for state in range(size):
            later = range(0 if cyclic else state + 1, size)
            for _ in range(rng.choice([0, 1, 2, 2, 3, 3])):
                tails = tuple(rng.choices(later, k=rng.choice([0, 1, 1, 2, 3]))) if later else ()
                weight = rng.choice(weights)
                score = math.log(weight) if weight else -math.inf
                productions[state].append(
                    Production(random_template(len(tails), words), tails, score)
                )
        return Grammar(productions)

    return make


@pytest.fixture
def fill():
    def filled(tree, parts):
        if isinstance(tree, Slot):
            return parts[tree.position]
        return Tree(tree.label, [filled(child, parts) for child in tree.children])

    return filled


@pytest.fixture
def derivations(fill):
    def every(grammar, floor=-math.inf, state=0):
        """Each (score, tree). A cyclic grammar needs a floor, and scores below 0 to reach it."""
        found = []
        for production in grammar.productions[state]:
            partial = [(production.score, [])] if production.score >= floor else []
            for tail in production.tails:
                partial = [
                    (score + more, [*parts, tree])
                    for score, parts in partial
                    for more, tree in every(grammar, floor - score if floor > -1e9 else floor, tail)
                ]
            found += [(score, fill(production.template.tree, parts)) for score, parts in partial]
        return found

    return every


@pytest.fixture
def bindings():
    def bound(pattern, tree):
        """What the pattern's variables bind, or None if it does not match."""
        if isinstance(pattern, Variable):
            return [tree] if pattern.label in ("", tree.label) else None
        if (pattern.label, len(pattern.children)) != (tree.label, len(tree.children)):
            return None
        parts = list(map(bound, pattern.children, tree.children))
        return None if None in parts else [subtree for part in parts for subtree in part]

    return bound


@pytest.fixture
def outputs(bindings, fill):
    def every(rules, state, tree):
        """Each (score, tree) that the rules make. OverflowError if there are too many to list."""
        found = []
        for rule in rules:
            if rule.state == state and (bound := bindings(rule.pattern, tree)) is not None:
                calls = [every(rules, called, bound[variable]) for called, variable in rule.calls]
                if math.prod(map(len, calls)) > 100:
                    raise OverflowError
                for parts in product(*calls):
                    score = rule.score + sum(score for score, _ in parts)
                    found.append((score, fill(rule.template.tree, [part for _, part in parts])))
        return found

    return every


@pytest.fixture
def bag():
    """Scored things in a form that compares whatever their order and rounding."""
    return lambda scored: sorted((round(score, 7), str(thing)) for score, thing in scored)
