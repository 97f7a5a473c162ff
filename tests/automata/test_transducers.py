import math

import pytest

from automata.grammars import Template, trim
from automata.kbest import KBest
from automata.patterns import Variable
from automata.tiburon import read_transducer, read_trees
from automata.transducers import Match, Rule, Transducer, apply
from automata.trees import Tree


def rewritten(transducer, tree, k=10):
    best = KBest(apply(read_transducer(transducer), read_trees(tree)[0]), k)
    weights = [round(math.exp(score), 9) for score in best.scores()]
    return list(zip(map(str, best.trees()), weights, strict=True))


def test_apply(rng, random_pattern, random_template, random_tree, outputs, bag):
    def random_rule():
        state, pattern = rng.choice("pqr"), random_pattern(rng.choice([0, 1, 1, 2, 3]))
        variables = sum(isinstance(node, Variable) for node in pattern.nodes())
        # Brute force would never leave a cycle of epsilon rules.
        called = [s for s in "pqr" if s > state or not isinstance(pattern, Variable)]
        size = rng.randint(0, 3) if variables and called else 0
        calls = tuple((rng.choice(called), rng.randrange(variables)) for _ in range(size))
        return Rule(state, pattern, random_template(size), calls, rng.uniform(-2, 1))

    checked = 0
    for _ in range(80):
        rules, tree = [random_rule() for _ in range(16)], random_tree(3)
        try:
            expected = outputs(rules, "p", tree)
        except OverflowError:
            continue
        best = KBest(apply(Transducer("p", rules), tree), len(expected) + 1)
        assert bag(zip(best.scores(), best.trees(), strict=True)) == bag(expected)
        checked += len(expected) > 1
    assert checked > 15


def test_copies_are_rewritten_independently_and_a_dropped_subtree_needs_no_rule():
    transducer = """
        q
        q.S(x0: x1:) -> S(q.x0 q.x0)
        q.a -> b # 0.9
        q.a -> c # 0.1
    """
    expected = {("S(b b)", 0.81), ("S(b c)", 0.09), ("S(c b)", 0.09), ("S(c c)", 0.01)}
    assert set(rewritten(transducer, "S(a unknown)")) == expected


@pytest.mark.parametrize(
    ("tree", "expected"),
    [("S(NP(a) VP(ran b))", [("T(b)", 1)]), ("S(PP(a) VP(ran b))", []), ("S(NP VP(ran))", [])],
)
def test_a_deep_pattern_with_a_labelled_variable(tree, expected):
    assert rewritten("q \n q.S(x0:NP VP(ran x1:)) -> T(r.x1) \n r.b -> b", tree) == expected


def test_a_cycle_of_epsilon_rules():
    transducer = """
        q
        q.x0: -> r.x0
        r.x0: -> very(q.x0) # 0.5
        r.a -> a
    """
    assert rewritten(transducer, "a", 3) == [("a", 1), ("very(a)", 0.5), ("very(very(a))", 0.25)]


def test_a_tree_that_no_rule_fits_has_an_empty_forest():
    forest = apply(read_transducer("q \n q.A(x0:) -> r.x0"), Tree("A", [Tree("b")]))
    assert trim(forest).productions == [[]]


def test_rules_made_on_demand_keep_their_origin():
    class Shouting:
        start = "q"

        def matches(self, state, node):
            yield Match(Template(Tree(node.label.upper())), [], 0.0, "shout")

    best = KBest(apply(Shouting(), Tree("a")), 2)
    assert best.yields() == [("A",)]
    assert best.fold(lambda production, _: production.origin) == ["shout"]
