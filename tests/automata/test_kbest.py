import math
from collections import Counter

import pytest

from automata.errors import AutomataError
from automata.grammars import Grammar, Production, Slot, Template
from automata.kbest import KBest
from automata.tiburon import read_grammar
from automata.trees import Tree


def words(tree):
    return tuple(leaf for leaf in tree.leaves() if leaf != "*e*")


def listed(text, k, **options):
    best = KBest(read_grammar(text), k, **options)
    weights = [round(math.exp(score), 9) for score in best.scores()]
    return list(zip(map(str, best.trees()), weights, strict=True))


@pytest.fixture
def acyclic(random_grammar):
    def several(weights):
        for _ in range(60):
            grammar = random_grammar(weights)
            counts = {}
            for state, productions in reversed(list(enumerate(grammar.productions))):
                counts[state] = sum(math.prod(map(counts.get, p.tails)) for p in productions)
            if max(counts.values()) <= 300:  # brute force must stay quick
                yield grammar

    return several


@pytest.mark.parametrize(
    "weights",
    [(0.11, 0.3, 0.7, 0.9), (0.2, 1.5, 7), (1,), (0.5, 0.25), (0, 0.5, 3)],
    ids=["below 1", "above 1", "all tied", "many ties", "zeros"],
)
def test_acyclic(acyclic, derivations, bag, rng, weights):
    for grammar in acyclic(weights):
        expected = derivations(grammar)
        scores = sorted((score for score, _ in expected), reverse=True)
        for k in (rng.randint(0, len(expected)), len(expected) + 1):
            best = KBest(grammar, k)
            assert best.scores() == pytest.approx(scores[:k])
            assert best.yields() == [words(tree) for tree in best.trees()]
        assert bag(zip(best.scores(), best.trees(), strict=True)) == bag(expected)


def test_cyclic(random_grammar, derivations, bag):
    floor = -5.01
    for _ in range(60):
        grammar = random_grammar((0, 0.1, 0.25, 0.5, 0.5), cyclic=True)
        expected = derivations(grammar, floor)
        best = KBest(grammar, len(expected) + 3)
        scores = best.scores()
        assert scores == pytest.approx(sorted(scores, reverse=True))
        found = zip(scores, best.trees(), strict=True)
        assert bag((score, tree) for score, tree in found if score >= floor) == bag(expected)


def test_cyclic_with_weights_above_one(random_grammar, derivations):
    """Moving weight from a state to its users changes no derivation's total."""
    for _ in range(60):
        grammar = random_grammar((0.1, 0.25, 0.5), cyclic=True)
        moved = [0, 3.3, -4.1, 2.7]
        shifted = [
            [p._replace(score=p.score + moved[state] - sum(moved[t] for t in p.tails)) for p in ps]
            for state, ps in enumerate(grammar.productions)
        ]
        expected = sorted((score for score, _ in derivations(grammar, -5.01)), reverse=True)
        assert KBest(Grammar(shifted), len(expected)).scores() == pytest.approx(expected)


@pytest.mark.parametrize("weights", [(0.11, 0.3, 0.7, 2), (1,), (0, 0.5)])
def test_distinct_yields(acyclic, derivations, bag, rng, weights):
    for grammar in acyclic(weights):
        expected = {}
        for score, tree in derivations(grammar):
            expected[words(tree)] = max(score, expected.get(words(tree), -math.inf))
        for k in (rng.randint(0, len(expected)), len(expected) + 1):
            best = KBest(grammar, k, distinct_yields=True)
            assert best.scores() == pytest.approx(sorted(expected.values(), reverse=True)[:k])
        found = zip(best.scores(), best.yields(), strict=True)
        assert bag(found) == bag((score, leaves) for leaves, score in expected.items())


def test_sequences_and_fold(acyclic, rng):
    for grammar in acyclic((0.11, 0.3, 2)):
        best = KBest(grammar, 20)
        totals = best.fold(lambda production, parts: production.score + sum(parts))
        assert totals == pytest.approx(best.scores())
        used = best.fold(lambda p, parts: (p, *(item for part in parts[::-1] for item in part)))
        assert best.sequences(lambda p: [p, *reversed(range(len(p.tails)))]) == used
        ranks = rng.choices(range(len(best)), k=3) if len(best) else []
        assert best.trees(ranks) == [best.trees()[rank] for rank in ranks]
        assert best.yields(iter(ranks)) == [best.yields()[rank] for rank in ranks]


@pytest.mark.parametrize("separator", ["", " ", "é\udc80"])
def test_texts_are_joined_yields(acyclic, rng, separator):
    for grammar in acyclic((0.11, 0.3, 2)):
        best = KBest(grammar, 20)
        ranks = rng.choices(range(len(best)), k=30) if len(best) else []
        expected = [separator.join(words(tree)) for tree in best.trees(ranks)]
        assert best.texts(lambda p: p.template.frontier, separator, ranks) == expected


def test_fold_visits_a_shared_part_once():
    best = KBest(read_grammar("q \n q -> A(r r) \n q -> B(r) \n r -> a"), 2)
    visits = Counter()
    best.fold(lambda production, _: visits.update([production.template.tree.label]))
    assert visits == {"A": 1, "B": 1, "a": 1}


def test_the_successors_of_a_duplicate_yield_are_kept():
    grammar = """
        q
        q -> A(a) # 0.9
        q -> B(r)
        r -> a # 0.8
        r -> b # 0.1
    """
    assert listed(grammar, 5, distinct_yields=True) == [("A(a)", 0.9), ("B(b)", 0.1)]


def test_a_cycle_of_weight_one_is_no_gain():
    grammar = """
        q
        q -> A(r) # 0.1
        r -> B(s) # 0.2
        s -> C(q) # 50
        q -> a # 0.3
    """
    assert listed(grammar, 2) == [("a", 0.3), ("A(B(C(a)))", 0.3)]


def test_a_cycle_of_weight_zero():
    assert listed("q \n q -> A(q) # 0 \n q -> a", 3) == [("a", 1), ("A(a)", 0), ("A(A(a))", 0)]


@pytest.mark.parametrize("rules", ["q -> A(q) # 1.1", "q -> A(q q) # 0.6", "q -> r \n r -> q # 2"])
def test_a_growing_cycle_is_refused(rules):
    with pytest.raises(AutomataError, match="without bound"):
        listed(f"q \n q -> a # 2 \n {rules}", 1)


def test_distinct_yields_refuse_a_cycle():
    with pytest.raises(AutomataError, match="cycle"):
        listed("q \n q -> a \n q -> A(q) # 0.5", 2, distinct_yields=True)


@pytest.mark.parametrize("distinct", [False, True])
def test_a_cycle_that_no_derivation_uses_is_harmless(distinct):
    grammar = """
        q
        q -> a
        q -> A(growing dead)
        growing -> b
        growing -> B(growing) # 2
        dead -> D(dead)
    """
    assert listed(grammar, 3, distinct_yields=distinct) == [("a", 1)]


def test_only_what_is_asked_for_is_enumerated():
    grammar = f"q \n q -> A({' r' * 200}) \n r -> a # 0.6 \n r -> b # 0.4"
    counts = [leaves.count("b") for leaves in KBest(read_grammar(grammar), 202).yields()]
    assert counts == [0, *[1] * 200, 2]


@pytest.mark.parametrize(
    ("production", "message"),
    [
        (Production(Template(Slot(0)), (1,)), "unknown state"),
        (Production(Template(Slot(0)), ()), "no tail"),
        (Production(Template(Tree("a")), (), math.nan), "score nan"),
        (Production(Template(Tree("a")), (), math.inf), "score inf"),
    ],
)
def test_a_faulty_grammar_is_refused(production, message):
    with pytest.raises(AutomataError, match=message):
        KBest(Grammar([[production]]), 1)


def test_requests_out_of_range():
    grammar = read_grammar("q \n q -> a")
    assert KBest(Grammar([]), 3).yields() == []
    assert len(KBest(grammar, 10**30)) == 1
    with pytest.raises(AutomataError, match="negative"):
        KBest(grammar, -1)
    with pytest.raises(IndexError, match="rank 1"):
        KBest(grammar, 5).trees([1])
    with pytest.raises(IndexError, match="no tail 0"):
        KBest(grammar, 5).sequences(lambda production: [0])
