import math

import pytest

from automata.cascades import apply_cascade
from automata.counting import count_derivations
from automata.errors import AutomataError
from automata.patterns import Variable
from automata.tiburon.reading import read_transducer, read_trees
from automata.transducers import Rule, Transducer
from automata.trees import Tree

AMBIGUOUS = "q; q.A(x0:) -> A(q.x0) # .5; q.A(x0:) -> B(q.x0) # .25; q.a -> a"
LINEAR = "q; q.A(x0:) -> C(q.x0); q.B(x0:) -> D(q.x0); q.a -> a"
ENDLESS = "q; q.x0: -> A(q.x0) # .5; q.a -> a"


def cascade(tree, *texts):
    transducers = [read_transducer(text.replace("; ", "\n")) for text in texts]
    return apply_cascade(transducers, read_trees(tree)[0])


def test_against_brute_force(
    rng, random_tree, random_pattern, random_template, derivations, outputs, bag
):
    def transducer(labels):
        rules = []
        for _ in range(10):
            state, pattern = rng.choice("qr"), random_pattern(rng.randint(1, 2), labels)
            variables = range(sum(isinstance(node, Variable) for node in pattern.nodes()))
            called = rng.choices(variables, k=rng.randint(0, 2)) if variables else []
            called = list(variables) if rng.random() < 0.5 else called
            states = "qr"
            if isinstance(pattern, Variable):  # it reads nothing, so it must not loop
                states, called = "r", called if state == "q" else []
            calls = tuple((rng.choice(states), variable) for variable in called)
            template = random_template(len(calls), ("X", "Y"))
            rules.append(Rule(state, pattern, template, calls, -rng.random()))
        return Transducer("q", rules)

    checked = 0
    for _ in range(200):
        stages = [transducer("AB"), *(transducer("XY") for _ in range(rng.randint(1, 2)))]
        tree = random_tree(2)
        expected = [(0.0, tree)]
        try:
            for stage in stages:
                expected = [
                    (score + more, output)
                    for score, middle in expected
                    for more, output in outputs(stage.rules, "q", middle)
                ]
                if len(expected) > 200:
                    raise OverflowError
        except OverflowError:
            continue
        assert bag(derivations(apply_cascade(stages, tree))) == bag(expected)
        checked += bool(expected)
    assert checked > 30


def test_no_transducer_leaves_the_tree(derivations):
    assert derivations(cascade("a")) == [(0, Tree("a"))]


def test_copies_are_of_one_tree(derivations, bag):
    copying = LINEAR.replace("q; ", "s; s.x0: -> S(q.x0 q.x0); ")
    expected = [(math.log(0.5), "S(C(a) C(a))"), (math.log(0.25), "S(D(a) D(a))")]
    assert bag(derivations(cascade("A(a)", AMBIGUOUS, copying))) == bag(expected)


def test_linear_rules_leave_the_forest_packed():
    assert count_derivations(cascade("A(" * 2000 + "a" + ")" * 2000, AMBIGUOUS, LINEAR)) == 2**2000
    assert count_derivations(cascade("a", ENDLESS, LINEAR)) is None


def test_epsilon_cycles_pass_under_a_variable_but_not_a_pattern(derivations):
    looping = "q; q.A(x0:) -> A(r.x0); r.x0: -> s.x0 # .5; s.x0: -> r.x0; s.a -> a"
    forest = cascade("A(a)", looping, "q; q.A(x0:a) -> B(q.x0); q.A(x0:b) -> c; q.a -> a")
    weights = sorted(math.exp(score) for score, _ in derivations(forest, -1.5))
    assert weights == pytest.approx([0.25, 0.5])
    with pytest.raises(AutomataError, match="cycle of epsilon"):
        cascade("A(a)", looping, "q; q.A(a) -> b")


def test_what_cannot_be_listed_is_refused(monkeypatch):
    monkeypatch.setattr("automata.cascades.LISTING_LIMIT", 1000)
    with pytest.raises(AutomataError, match=r"transducer 2 .* infinitely many"):
        cascade("a", ENDLESS, "q; q.A(x0:) -> b")
    with pytest.raises(AutomataError, match="over 1,000"):
        cascade("A(" * 40 + "a" + ")" * 40, AMBIGUOUS, "q; q.A(x0:) -> b")
