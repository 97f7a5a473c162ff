import random
from math import log

import pytest

from rerank.language_model import LanguageModel
from wikidsimple import Simplifier, train
from wikidsimple.baselines.km_training import aligned_nodes
from wikidsimple.model import WORD_MODEL, Model
from wikidsimple.parsing.nodes import annotate
from wikidsimple.parsing.penn import read_tree

SYSTEMS = ["km", "lexicalized-km"]
LONG = "(S (NP (DT the) (JJ {}) (NN {})) (VP (VBD ran)))".format
SHORT = "(S (NP (DT the) (NN {})) (VP (VBD ran)))".format
PAIRS = [
    (LONG("big", "dog"), SHORT("dog")),
    (SHORT("cat"), SHORT("cat")),
    (LONG("old", "cat"), LONG("old", "cat")),
]


def features(model, tree):
    candidates = Simplifier.load(model)(tree, format="ptb", nbest=10).candidates
    for candidate in candidates:
        assert candidate.score == pytest.approx(sum(candidate.features.values()))
    return {candidate.text: candidate.features for candidate in candidates}


def test_a_worked_example(tmp_path):
    """Each estimate is (count + kinds * base) / (total + kinds). A rule's base is 1/50 a symbol."""
    model = train(PAIRS, tmp_path / "model", format="ptb", system="km")
    bigrams = LanguageModel(Model.open(model).read(WORD_MODEL)).log_probability
    # S -> NP VP and VP -> VBD are the only rules of their labels, three times each.
    others = (3 + 1 / 50**3) / (3 + 1) * (3 + 1 / 50**2) / (3 + 1)
    short = {
        # NP -> DT NN came once from DT JJ NN, and once from itself. A deletion's base is 0.
        "channel": log((1 + 2 * 0) / (2 + 2)) / 3,
        # It is two of the three simple NPs, which are of two kinds.
        "pcfg": log((2 + 2 / 50**3) / (3 + 2) * others) / 3,
        "bigrams": bigrams("the dog ran") / 3,
    }
    long = {
        # NP -> DT JJ NN came once, from itself. A copy's base is 1.
        "channel": log((1 + 1 * 1) / (1 + 1)) / 4,
        "pcfg": log((1 + 2 / 50**4) / (3 + 2) * others) / 4,
        "bigrams": bigrams("the red dog ran") / 4,
    }
    assert features(model, LONG("red", "dog")) == {
        "the dog ran": pytest.approx(short),
        "the red dog ran": pytest.approx(long),
    }


def test_a_worked_example_with_heads(tmp_path):
    """Each level's estimate is the base of the next: plain, head tag, head word."""
    model = train(PAIRS, tmp_path / "model", format="ptb", system="lexicalized-km")
    plain = (1 + 2 * 0) / (2 + 2)
    by_tag = (1 + 2 * plain) / (2 + 2)
    channel = {
        "dog": (1 + 1 * by_tag) / (1 + 1),  # its one short NP had lost an adjective
        "cat": (0 + 1 * by_tag) / (1 + 1),  # and this one's had not
        "fox": by_tag,
    }
    assert list(channel.values()) == [11 / 16, 3 / 16, 3 / 8]

    by_tag = (2 + 2 * (2 + 2 / 50**3) / (3 + 2)) / (3 + 2)
    pcfg = {"dog": (1 + 1 * by_tag) / (1 + 1), "cat": (1 + 2 * by_tag) / (2 + 2), "fox": by_tag}
    others = 1
    for base in (1 / 50**3, 1 / 50**2):  # S and VP, three times at each level
        others *= (3 + (3 + (3 + base) / 4) / 4) / 4

    for noun in channel:
        found = features(model, LONG("red", noun))[f"the {noun} ran"]
        assert found["channel"] == pytest.approx(log(channel[noun]) / 3)
        assert found["pcfg"] == pytest.approx(log(pcfg[noun] * others) / 3)


def test_nodes_align_left_to_right_and_not_below_a_mismatch():
    complex = "(S (NP (NP (DT a) (NN b)) (, ,) (NP (NN c))) (VP (VBD d) (PP (IN e) (NP (NN f)))))"
    simple = "(S (NP (NP (NN c))) (VP (MD g) (PP (IN e))))"
    found = aligned_nodes(annotate(read_tree(complex)), annotate(read_tree(simple)))
    assert [(" ".join(node.leaves()), kept) for node, kept in found][1:] == [
        ("a b , c d e f", [0, 1]),
        ("a b , c", [0]),
        ("a b", [1]),
    ]


# Words that an edit beside them would usually respell.
WORDS = ["a", "an", "An", "The", "apple", "pear", "ca", "n't", "Ann", ",", ".", "``"]


def random_pair(rng, depth):
    """A tree, and the same with some of its branches cut."""
    if depth == 0 or rng.random() < 0.3:
        return [f"({rng.choice('TU')} {rng.choice(WORDS)})"] * 2
    children = [random_pair(rng, depth - 1) for _ in range(rng.randint(1, 3))]
    kept = [child for child in children if rng.random() < 0.7] or children
    label = rng.choice("AB")
    return [
        f"({label} {' '.join(c[side] for c in part)})" for side, part in enumerate([children, kept])
    ]


@pytest.fixture(scope="module", params=SYSTEMS)
def random_model(request, tmp_path_factory):
    rng = random.Random(0)
    pairs = [random_pair(rng, 3) for _ in range(200)]
    folder = tmp_path_factory.mktemp("km") / "model"
    return Simplifier.load(train(pairs, folder, format="ptb", system=request.param))


def test_every_output_is_a_subsequence_of_the_input(random_model):
    rng, shorter = random.Random(1), 0
    for _ in range(100):
        result = random_model(random_pair(rng, 3)[0], format="ptb", nbest=20)
        for candidate in result.candidates:
            source = iter(result.source.split())
            assert all(word in source for word in candidate.text.split())
            assert any(map(str.isalpha, candidate.text)) == any(map(str.isalpha, result.source))
            shorter += candidate.text != result.source
    assert shorter > 100


def test_a_short_list_has_the_best_score_for_each_word(random_model):
    rng, missed = random.Random(2), 0
    for _ in range(40):
        tree = random_pair(rng, 3)[0]
        (best,) = random_model(tree, format="ptb", nbest=1).candidates
        missed += best != random_model(tree, format="ptb", nbest=5000).candidates[0]
    assert missed == 0
