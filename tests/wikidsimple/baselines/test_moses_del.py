import random
from itertools import combinations, product
from math import exp, log

import pytest

from rerank.kneser_ney import estimate_arpa
from rerank.language_model import LanguageModel
from rerank.loglinear import LogLinear
from wikidsimple import Simplifier, train
from wikidsimple.baselines.moses_del import LONGEST_PHRASE
from wikidsimple.baselines.phrase_table import phrase_file, phrase_pairs
from wikidsimple.baselines.systems import BASELINES, PHRASES
from wikidsimple.model import WORD_MODEL, pack, write_model
from wikidsimple.parallel import Workers
from wikidsimple.presets import Preset

PAIRS = [
    ("a very big dog".split(), "a large dog".split(), [(0, 0), (2, 1), (3, 2)]),
    ("a big cat".split(), "a big cat".split(), [(0, 0), (1, 1), (2, 2)]),
    ("very well".split(), "very well indeed".split(), [(0, 0), (1, 1)]),
]
ARPA = estimate_arpa([simple for _, simple, _ in PAIRS], 3).encode()


def table(least_count=1):
    lines = phrase_file(PAIRS, {}, least_count, Workers()).decode().splitlines()
    rows = [line.split("\t") for line in lines]
    return {
        (old, new): pytest.approx([exp(float(score)) for score in scores], abs=1e-4)
        for old, new, *scores in rows
    }


def simplifier(folder, **changes):
    weights = {**dict.fromkeys(BASELINES["moses-del"].reranker.names, 1.0), **changes}
    files = {PHRASES: pack(phrase_file(PAIRS, {}, 1, Workers())), WORD_MODEL: pack(ARPA)}
    write_model(folder, files, {"moses-del": Preset("moses-del", 100, LogLinear(weights))}, {})
    return Simplifier.load(folder)


def test_a_worked_table():
    """p(simple | complex), p(complex | simple), and the lexical weights in the same order."""
    found = table()
    assert len(found) == 10 + 5 + 5  # of each pair; a -> a is in two
    # "big" is once "large" and once itself. "large" comes from "big" and from "very big".
    assert found["big", "large"] == [1 / 2, 1 / 2, 1 / 2, 1]
    # "a" comes twice from itself, and once from "a very".
    assert found["a", "a"] == [2 / 2, 2 / 3, 1, 1]
    # "very" is unlinked in one of its two uses, and is the only complex word that ever is.
    assert found["very", ""] == [1 / 2, 1 / 1, 1 / 2, 1 / 1]
    # w(large | big), and then w(very | nothing) w(big | large).
    assert found["very big", "large"] == [1 / 1, 1 / 2, 1 / 2, 1 * 1]
    # w(well | well) w(indeed | nothing), and then w(well | well).
    assert found["well", "well indeed"] == [1 / 2, 1 / 1, 1 * 1, 1]


def test_rare_pairs_that_are_left_out_still_count():
    assert table(least_count=2) == {("a", "a"): [2 / 2, 2 / 3, 1, 1]}


def test_a_worked_translation(tmp_path):
    result = simplifier(tmp_path / "model")("very big fox", format="tokens", nbest=10)
    found = {candidate.text: candidate for candidate in result.candidates}
    assert set(found) == {"very big fox", "very large fox", "big fox", "large fox"}
    # very -> nothing, big -> big, and the unknown "fox", which is copied with probability 1.
    expected = {
        "phrase forward": log(1 / 2 * 1 / 2),
        "phrase backward": log(1 * 1),
        "lexical forward": log(1 / 2 * 1 / 2),
        "lexical backward": log(1 * 1),
        "phrases": 3,
        "words": 2,
        "language model": LanguageModel(ARPA).log_probability("big fox"),
    }
    assert found["big fox"].features == pytest.approx(expected, abs=1e-3)
    assert found["big fox"].score == pytest.approx(sum(expected.values()), abs=1e-3)


def test_no_sentence_is_deleted_whole(tmp_path):
    result = simplifier(tmp_path / "model", words=-100.0)("Very . Very very .", format="tokens")
    assert result.output == "Very . Very ."


def test_new_words_are_spelt_as_the_corpus_spells_them(tmp_path):
    pairs = [(f"We saw Gaul in {year}.", f"We saw France in {year}.") for year in range(1990, 2000)]
    model = train(pairs, tmp_path / "model", system="moses-del")
    result = Simplifier.load(model)("McCoy saw Gaul in May.")
    assert result.output == "McCoy saw France in May."
    assert [edit.kind for edit in result.edits] == ["substitution"]


@pytest.mark.parametrize("seed", range(100))
def test_phrase_pairs_are_those_consistent_with_the_links(seed):
    rng = random.Random(seed)
    sizes = rng.randint(1, 7), rng.randint(1, 7)
    links = {tuple(map(rng.randrange, sizes)) for _ in range(rng.randrange(6))}
    complex, simple = (
        [
            range(*ends)
            for ends in combinations(range(size + 1), 2)
            if ends[1] - ends[0] <= LONGEST_PHRASE
        ]
        for size in sizes
    )
    expected = [
        (old, new)
        for old, new in product(complex, [*simple, range(0)])
        if all((i in old) == (j in new) for i, j in links)
        if not new or any(i in old for i, _ in links)
    ]
    found = list(phrase_pairs(sorted(links), sizes))
    assert len(found) == len(expected) and set(found) == set(expected)
