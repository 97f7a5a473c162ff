import random
from collections import Counter
from itertools import product
from math import exp

import pytest

from automata.kbest import KBest
from automata.transducers import Rule, Transducer, apply
from wikidsimple.grammar.anchors import anchor, complete
from wikidsimple.grammar.counting import count_rules, grammar_file
from wikidsimple.grammar.extraction import copy_rules, extract_rules
from wikidsimple.grammar.rules import SynchronousRule
from wikidsimple.grammar.transducer import GrammarTransducer
from wikidsimple.grammar.tree_alignment import align_trees
from wikidsimple.parallel import Workers
from wikidsimple.parsing.nodes import annotate
from wikidsimple.parsing.penn import read_tree, write_tree

# The thesis's running example, sections 3.1 to 3.4.
COMPLEX = """(S (NP (NNS jackals)) (VP (MD may) (ADVP (RB occasionally))
    (VP (VB assemble) (PP (IN in) (NP (JJ small) (NNS packs))))))"""
SIMPLE = """(S (ADVP (RB sometimes)) (, ,) (NP (NNS jackals))
    (VP (VB join) (NP (JJ small) (NNS packs))))"""
LINKS = [(0, 2), (3, 3), (5, 4), (6, 5)]
EAT = "(S (NP (NNS people)) (VP (VB eat) (PP (IN in) (NP (DT the) (NN {})))))"


def tree(text):
    return annotate(read_tree(text))


def rules_of(complex, simple, links):
    found = extract_rules(tree(complex), tree(simple), links)
    return [SynchronousRule(rule.complex, rule.simple) for rule in found]


def test_the_running_example():
    assert sorted(rule.text for rule in rules_of(COMPLEX, SIMPLE, LINKS)) == [
        "JJ(small) -> JJ(small)",
        "NNS(jackals) -> NNS(jackals)",
        "NNS(packs) -> NNS(packs)",
        "NP(x0:JJ x1:NNS) -> NP(x0 x1)",
        "NP(x0:NNS) -> NP(x0)",
        "ROOT(x0:S) -> ROOT(x0)",
        "S(x0:NP VP(x1:MD x2:ADVP x3:VP)) -> S(ADVP(RB(sometimes)) ,(,) x0 x3)",
        "VB(assemble) -> VB(join)",
        "VP(x0:VB PP(x1:IN x2:NP)) -> VP(x0 x2)",
    ]


def test_a_parent_and_child_align_like_with_like():
    complex, simple = tree(COMPLEX), tree(SIMPLE)
    partners = align_trees(complex, simple, LINKS).partners
    subject = complex.children[0].children[0]
    assert [node.label for node in partners[id(subject)]] == ["NP"]
    assert [node.label for node in partners[id(subject.children[0])]] == ["NNS"]


def random_tree(rng, words):
    if len(words) == 1 and rng.random() < 0.7:
        return f"({rng.choice('TU')} {words[0]})"
    cuts = sorted(rng.sample(range(1, len(words)), min(len(words) - 1, rng.randint(1, 2))))
    parts = [words[a:b] for a, b in zip([0, *cuts], [*cuts, len(words)], strict=True)]
    return f"({rng.choice('AB')} {' '.join(random_tree(rng, part) for part in parts)})"


def most_rules(node, partner, partners):
    """Try every frontier: each node under `node` is passed over or paired below `partner`."""
    below = {id(other) for other in partner.descendants()[1:]}

    def totals(child):
        paired = [
            most_rules(child, other, partners)
            for other in partners.get(id(child), [])
            if id(other) in below
        ]
        return paired + passed_over(child)

    def passed_over(parent):
        return [0] if parent.is_tag else [sum(c) for c in product(*map(totals, parent.children))]

    return 1 + max(passed_over(node))


@pytest.mark.parametrize("seed", range(150))
def test_rules_are_as_many_as_possible_and_derive_the_pair(seed):
    rng = random.Random(seed)
    sides = [[f"{letter}{n}" for n in range(rng.randint(1, 5))] for letter in "cs"]
    links = sorted({tuple(rng.randrange(len(side)) for side in sides) for _ in range(3)})
    complex, simple = (random_tree(rng, side) for side in sides)
    rules = rules_of(complex, simple, links)

    first, second = tree(complex), tree(simple)
    assert len(rules) == most_rules(first, second, align_trees(first, second, links).partners)
    transducer = Transducer(
        "q", [Rule("q", r.pattern, r, tuple(("q", v) for v in r.variables)) for r in rules]
    )
    assert read_tree(simple) in KBest(apply(transducer, first), 100_000).trees()


def outputs(pairs, source, least_counts=(1, 1, 1, 1)):
    pairs = [(*(write_tree(read_tree(side)) for side in sides), links) for *sides, links in pairs]
    events = count_rules(pairs, Workers())
    trees = [complex for complex, _, _ in pairs]
    transducer = GrammarTransducer(grammar_file(events, trees, least_counts, Workers()))
    best = KBest(apply(transducer, tree(source)), 100, distinct_yields=True)
    found = zip(best.yields(), best.scores(), strict=True)
    return {" ".join(words): round(exp(score), 4) for words, score in found}


def test_a_fragment_backs_off_to_the_most_specific_level_that_has_seen_it():
    same = [(n, n) for n in range(5)]
    pairs = [(EAT.format("cafeteria"), EAT.format(noun), same) for noun in ("lunchroom", "hall")]
    pairs += [("(PP (NN cafeteria))", "(PP (NN cafeteria))", [(0, 0)])] * 2
    # Under NP it was always replaced; under VP only the plain level knows it.
    assert outputs(pairs, "(NP (NN cafeteria))") == {"lunchroom": 0.5, "hall": 0.5}
    plain = {"cafeteria": 0.5, "lunchroom": 0.25, "hall": 0.25}
    assert outputs(pairs, "(VP (NN cafeteria))") == plain
    assert outputs(pairs, "(NP (NN cafeteria))", (3, 3, 3, 1)) == plain


def test_head_words_tell_contexts_apart():
    phrase = "(NP (JJ {}) (NN dog))".format
    pairs = [
        (phrase("nice"), "(NP (NN dog))", [(1, 0)]),
        (phrase("dead"), phrase("dead"), [(0, 0), (1, 1)]),
    ]
    assert outputs(pairs, phrase("nice")) == {"dog": 1}
    assert outputs(pairs, phrase("dead")) == {"dead dog": 1}
    assert outputs(pairs, phrase("wet")) == {"wet dog": 0.5, "dog": 0.5}


def test_a_deep_fragment_is_counted_wherever_it_occurs():
    kept = "(VP (VB go) (PP (IN to) (NP (NN town))))"
    pairs = [(kept, "(VP (VB go) (NP (NN town)))", [(0, 0), (2, 1)])]
    pairs += [(kept, kept, [(0, 0), (1, 1), (2, 2)])] * 3
    assert outputs(pairs, kept) == {"go to town": 1, "go town": 0.25}


def test_what_no_level_has_seen_is_copied():
    assert outputs([(COMPLEX, SIMPLE, LINKS)], "(X (Y (Z new) (VB assemble)))") == {"new join": 1}


def test_moved_words_are_anchored_but_stray_commas_are_not():
    complex = ["later", ",", "she", "left", "town"]
    simple = ["she", "left", "town", ",", "sadly", "later"]
    assert anchor(complex, simple) == [(0, 5), (2, 0), (3, 1), (4, 2)]


def test_a_word_between_two_anchors_is_linked_to_its_replacement():
    assert complete([(0, 0), (2, 2)], [(3, 1)], (4, 3)) == [(0, 0), (1, 1), (2, 2)]


@pytest.mark.parametrize("seed", range(20))
def test_a_tree_paired_with_itself_gives_its_copy_rules(seed):
    written = random_tree(random.Random(seed), list("abcdef"))
    root, links = tree(written), [(at, at) for at in range(6)]
    extracted = extract_rules(root, tree(written), links)
    assert Counter(extracted) == Counter(copy_rules(root))
