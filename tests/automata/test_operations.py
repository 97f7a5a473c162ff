"""The operations on grammars, against brute force and against sums worked out by hand."""

import math
from collections import Counter, defaultdict
from itertools import pairwise

import pytest

from automata import determinization, sampling
from automata.counting import count_derivations
from automata.determinization import determinize
from automata.errors import AutomataError
from automata.grammars import Grammar, Production, Template, trim
from automata.intersection import intersect
from automata.kbest import KBest
from automata.normalization import normalize, normalize_transducer
from automata.pruning import prune
from automata.sampling import sample
from automata.semirings import REAL, TROPICAL
from automata.tiburon.reading import read_grammar, read_transducer
from automata.trees import Tree

WEIGHTS = [0.1, 0.3, 0.5, 1, 2]
both_semirings = pytest.mark.parametrize("semiring", [REAL, TROPICAL], ids=lambda s: s.name)


def rtg(text):
    return read_grammar(text.replace("; ", "\n"))


def totals(scored, semiring=REAL):
    groups = defaultdict(list)
    for score, tree in scored:
        groups[str(tree)].append(score)
    return {tree: semiring.add(scores) for tree, scores in groups.items()}


@pytest.fixture
def small_grammars(random_grammar):
    def size(grammar, state=0):
        rules = grammar.productions[state]
        return sum(math.prod(size(grammar, tail) for tail in p.tails) for p in rules)

    def make(weights=WEIGHTS, most=60):
        grammars = (trim(random_grammar(weights, words=("a",))) for _ in range(150))
        return [grammar for grammar in grammars if size(grammar) <= most]

    return make


def test_intersection_pairs_the_derivations_of_each_tree(small_grammars, derivations, bag):
    grammars = small_grammars(most=25)
    for first, other in pairwise(grammars):
        for second in (other, first, determinize(first)):
            right = derivations(second)
            expected = [(a + b, x) for a, x in derivations(first) for b, y in right if x == y]
            assert bag(derivations(intersect(first, second))) == bag(expected)


def test_intersection_of_cycles(derivations):
    even = rtg("q; q -> r # .5; r -> A(A(q)) # .5; q -> b")
    third = rtg("q; q -> A(r) # .5; r -> s; s -> A(A(q)); q -> b")
    found = totals(derivations(intersect(even, third), -6))
    assert found == pytest.approx({"b": 0, "A(A(A(A(A(A(b))))))": math.log(0.5**8)})


@both_semirings
def test_determinization_sums_each_tree(small_grammars, derivations, semiring):
    for grammar in small_grammars([0, *WEIGHTS]):
        expected = totals((d for d in derivations(grammar) if d[0] > -math.inf), semiring)
        found = derivations(determinize(grammar, semiring))
        assert len(found) == len(expected)
        assert totals(found) == pytest.approx(expected)


def test_determinization_of_a_cycle():
    grammar = rtg("q; q -> A(q) # .25; q -> A(r) # .25; r -> q; q -> b")
    best = KBest(determinize(grammar), 3)
    assert list(map(str, best.trees())) == ["b", "A(b)", "A(A(b))"]
    assert list(map(math.exp, best.scores())) == pytest.approx([1, 0.5, 0.25])


@both_semirings
def test_determinization_sums_epsilon_cycles(rng, derivations, semiring):
    for _ in range(20):
        moves = [(rng.randrange(4), rng.randrange(4), rng.choice([0.05, 0.1])) for _ in range(7)]
        rules = [f"q{a} -> q{b} # {weight}" for a, b, weight in moves]
        grammar = rtg("; ".join(["q0", *rules, *(f"q{a} -> b # {a + 1}" for a in range(4))]))
        scores = [-math.inf] * 4
        for _ in range(100):
            scores = [
                semiring.add(
                    [math.log(q + 1), *(math.log(w) + scores[b] for a, b, w in moves if a == q)]
                )
                for q in range(4)
            ]
        [(score, _)] = derivations(determinize(grammar, semiring))
        assert score == pytest.approx(scores[0])


def test_an_epsilon_cycle_of_weight_one_has_a_best_but_no_sum():
    grammar = rtg("q; q -> r; r -> q; r -> b")
    assert count_derivations(determinize(grammar, TROPICAL)) == 1
    with pytest.raises(AutomataError, match="without bound"):
        determinize(grammar)


def test_determinization_gives_up(monkeypatch):
    grammar = rtg("s; s -> q; s -> r; q -> A(q) # .5; r -> A(r) # .4; q -> b; r -> b")
    with pytest.raises(AutomataError, match="time limit"):
        determinize(grammar, seconds=0)
    monkeypatch.setattr(determinization, "SIZE_LIMIT", 1000)
    with pytest.raises(AutomataError, match="size limit"):
        determinize(grammar)


@pytest.mark.parametrize("cyclic", [False, True])
def test_pruning_keeps_the_rules_of_the_good_derivations(random_grammar, derivations, rng, cyclic):
    for _ in range(100):
        grammar = trim(random_grammar([0.1, 0.2, 0.3] if cyclic else WEIGHTS, cyclic))
        if not cyclic and count_derivations(grammar) > 200:
            continue
        # Label each rule's root with its own name, so that a tree shows the rules used.
        named = [
            [
                Production(Template(Tree(f"#{q}.{i}", [p.template.tree])), p.tails, p.score)
                for i, p in enumerate(rules)
            ]
            for q, rules in enumerate(grammar.productions)
        ]
        beam = rng.choice([0, 0.5, 2])
        scored = derivations(Grammar(named), -7 if cyclic else -math.inf)
        edge = max((score for score, _ in scored), default=-math.inf) - beam - 1e-9
        if cyclic and edge < -7:
            continue
        used = {n.label for s, tree in scored if s >= edge for n in tree.nodes() if "#" in n.label}
        kept = prune(Grammar(named), beam).productions
        assert {p.template.tree.label for rules in kept for p in rules} == used


def test_pruning_refuses_a_growing_cycle_and_a_negative_beam():
    with pytest.raises(AutomataError, match="without bound"):
        prune(rtg("q; q -> A(r) # 4; r -> B(q) # .5; q -> b"), 1)
    with pytest.raises(AutomataError, match="beam"):
        prune(rtg("q; q -> b"), -1)
    level = rtg("q; q -> A(r) # 10; r -> B(q) # .1; q -> b")
    assert count_derivations(prune(level, 0)) is None


def test_counting(small_grammars, derivations):
    for grammar in small_grammars([0, 1, 1, 1]):
        assert count_derivations(grammar) == sum(s > -math.inf for s, _ in derivations(grammar))
    assert count_derivations(rtg("q; q -> A(q); q -> b")) is None
    assert count_derivations(rtg("q; q -> A(r); r -> A(r); q -> b")) == 1


def test_counting_is_exact_until_the_number_is_too_long():
    def squares(depth):
        rules = "; ".join(f"q{n} -> A(q{n + 1} q{n + 1})" for n in range(depth))
        return rtg(f"q0; {rules}; q{depth} -> a; q{depth} -> b")

    assert count_derivations(squares(10)) == 2**1024
    with pytest.raises(AutomataError, match="finite"):
        count_derivations(squares(50))


@both_semirings
def test_normalized_states_sum_to_one(small_grammars, semiring):
    for grammar in small_grammars([0, *WEIGHTS]):
        for rules in normalize(grammar, semiring).productions:
            total = semiring.add(p.score for p in rules)
            assert total == -math.inf or total == pytest.approx(0)


def test_a_transducer_is_normalized_by_state_and_root_label():
    text = "q\nq.A(x0:) -> a # 1\nq.A(B x1:) -> b # 3\nq.B(x0:) -> c # 5\nr.A(x0:) -> d # 7"
    rules = normalize_transducer(read_transducer(text)).rules
    assert [math.exp(rule.score) for rule in rules] == pytest.approx([0.25, 0.75, 1, 1])


def test_samples_are_derivations(small_grammars, derivations, bag, rng):
    for grammar in small_grammars():
        if every := set(bag(derivations(grammar))):
            assert every.issuperset(bag((score, tree) for tree, score in sample(grammar, 5, rng)))


@both_semirings
def test_samples_follow_the_weights(rng, semiring):
    drawn = sample(rtg("q; q -> a # 3; q -> b # 1; q -> c # 0"), 2000, rng, semiring)
    counts = Counter(tree.label for tree, _ in drawn)
    assert counts == pytest.approx({"a": 1500, "b": 500}, abs=80)


def test_sampling_gives_up(rng, monkeypatch):
    monkeypatch.setattr(sampling, "RULE_LIMIT", 1000)
    with pytest.raises(AutomataError, match="did not end"):
        sample(rtg("q; q -> A(q q) # 9; q -> b"), 20, rng)
    with pytest.raises(AutomataError, match="empty"):
        sample(rtg("q; q -> A(q)"), 1, rng)


def test_depth_is_no_limit(rng):
    grammar = rtg(f"q; q -> {'A(' * 3000}b{')' * 3000}")
    result = prune(determinize(intersect(grammar, grammar)), 0)
    assert count_derivations(result) == 1
    assert sample(result, 1, rng) == sample(grammar, 1, rng)
