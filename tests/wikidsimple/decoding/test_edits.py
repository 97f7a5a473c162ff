import random

import pytest

from automata.trees import Tree
from wikidsimple.decoding.edits import edits_of, text_of
from wikidsimple.decoding.pieces import Cause, Word
from wikidsimple.parsing.passages import Passage
from wikidsimple.results import apply_edits
from wikidsimple.text.tokens import split_tokens, tokenize


def rewrite(source, output, tokenized=False):
    """`output` lists source positions and new words. The first word's capital is positional."""
    tokens = split_tokens(source) if tokenized else tokenize(source)
    words = [tokens[0].word.lower(), *(token.word for token in tokens[1:])]
    cause = Cause("the rule", frozenset(range(len(tokens))))
    pieces = [Word(words[i], i) if isinstance(i, int) else Word(i, None, cause) for i in output]
    edits = edits_of(Passage(source, tokens, Tree("ROOT"), tokenized), [cause, *pieces])
    assert all(edit.rule == "the rule" for edit in edits)
    return apply_edits(source, edits), [edit.kind for edit in edits]


@pytest.mark.parametrize(
    ("source", "output", "text", "kinds"),
    [
        ("It  is “odd” (no?).", range(10), "It  is “odd” (no?).", []),
        ("Later, we left.", [2, 3, 4], "We left.", ["deletion"]),
        ("We left early.", [0, 1, 3], "We left.", ["deletion"]),
        ("It is an enormous cat.", [0, 1, 2, "big", 4, 5], "It is a big cat.", ["substitution"]),
        ("A big owl sat.", [0, 2, 3, 4], "An owl sat.", ["deletion"]),
        ("We ate and left.", [0, 1, ".", "we", 3, 4], "We ate. We left.", ["split"]),
        ("We left.", [0, 1, "-LRB-", "ok", "-RRB-", 2], "We left (ok).", ["insertion"]),
        ("Then we left.", [1, 2, 0, 3], "We left then.", ["reordering", "reordering"]),
        ("We can't go.", [0, 1, 3, 4], "We can go.", ["deletion"]),
        ("We all\nleft.", [0, 2, 3], "We\nleft.", ["deletion"]),
    ],
)
def test_seams_are_mended(source, output, text, kinds):
    assert rewrite(source, output) == (text, kinds)


@pytest.mark.parametrize("seed", range(200))
def test_edits_give_exactly_the_output_words(seed):
    rng = random.Random(seed)
    words = [f"w{n}" for n in range(rng.randint(1, 7))]
    output = [rng.choice([*range(len(words)), "new"]) for _ in range(rng.randint(1, 8))]
    text, _ = rewrite(" ".join(words), output, tokenized=True)
    assert text == " ".join(words[i] if isinstance(i, int) else i for i in output)


def test_the_quick_text_of_tokens_is_what_the_edits_give():
    rng, vocabulary = random.Random(0), ["a", "The", "owl", "--", ".", "``", "ca", "n't", "-LRB-"]
    for _ in range(1000):
        source = " ".join(rng.choices(vocabulary, k=rng.randint(1, 6)))
        passage = Passage(source, split_tokens(source), Tree("ROOT"), True)
        own = [Word(token.word, at) for at, token in enumerate(passage.tokens)]
        pieces = rng.choices([*own, Word("egg", None), Word("--", None)], k=rng.randint(1, 6))
        assert passage.is_plain_tokens
        assert text_of(passage, pieces) == apply_edits(source, edits_of(passage, pieces))
