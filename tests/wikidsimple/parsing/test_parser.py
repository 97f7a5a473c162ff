import numpy as np
import pytest

from scripts.parser.score import score
from wikidsimple import parse
from wikidsimple.parsing.cky import best_spans
from wikidsimple.parsing.parser import MAX_WORDS, embedded_parser


def binary_bracketings(start, end):
    if end - start == 1:
        yield [(start, end)]
    for middle in range(start + 1, end):
        for left in binary_bracketings(start, middle):
            for right in binary_bracketings(middle, end):
                yield [(start, end), *left, *right]


@pytest.mark.parametrize("seed", range(30))
def test_cky_agrees_with_brute_force(seed):
    words = 1 + seed % 7
    scores = np.random.default_rng(seed).normal(size=(words + 1, words + 1)).astype(np.float32)
    options = [
        [span for span in spans if scores[span] > 0 or span == (0, words)]
        for spans in binary_bracketings(0, words)
    ]
    best = max(options, key=lambda spans: sum(scores[span] for span in spans))
    assert sorted(best_spans(scores)) == sorted(best)


def test_the_embedded_parser_gives_tags_and_function_tags():
    assert parse("The cat slept in the garden.") == (
        "(ROOT (S (NP-SBJ (DT The) (NN cat)) (VP (VBD slept) "
        "(PP-LOC (IN in) (NP (DT the) (NN garden)))) (. .)))"
    )


@pytest.mark.parametrize("word", ["antidisestablishmentarianism", "🙂", "\u200d", "東京"])
def test_the_longest_sentence_keeps_every_word(word):
    assert embedded_parser().parse([word] * MAX_WORDS).leaves() == [word] * MAX_WORDS


def test_bracket_f1(shared_data):
    assert score(shared_data / "treebank" / "test.ptb")["bracket F1"] >= 89.5
