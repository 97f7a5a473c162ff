import itertools
import random
from collections import Counter

import kenlm
import pytest

from rerank.kneser_ney import estimate_arpa


def zipf_corpus(size, vocabulary_size):
    rng = random.Random(0)
    words = [f"w{rank}" for rank in range(vocabulary_size)]
    weights = [1 / (rank + 1) ** 1.3 for rank in range(vocabulary_size)]
    return [rng.choices(words, weights, k=rng.randrange(9)) for _ in range(size)]


CORPORA = {
    "words": zipf_corpus(150, 200),
    "tags": zipf_corpus(500, 4),
    "one sentence": [["a", "cat", "sat"]],
    "one empty sentence": [[]],
    "markers": [["<s>", "a", "</s>", "<unk>", "<UNK>"], [], ["</s>"], ["a", "<s>"]],
    "odd words": [["a b", "", "\\end\\", "c\td\n", "e\0f", "é\u00a0\u2028", "#", "\ud800", "\x1c"]],
}


def entries(arpa):
    rows = [line.split("\t") for line in arpa.split("\n") if "\t" in line]
    return {tuple(row[1].split(" ")): float(row[0]) for row in rows}


def load(arpa, folder):
    (folder / "model.arpa").write_bytes(arpa.encode())
    return kenlm.Model(str(folder / "model.arpa"))


def distribution(model, context, words):
    state = kenlm.State()
    model.NullContextWrite(state)
    for word in context:
        previous, state = state, kenlm.State()
        model.BaseScore(previous, word, state)
    return [10 ** model.BaseScore(state, word, kenlm.State()) for word in words]


def raw_counts(corpus, order):
    padded = [("<s>", *sentence, "</s>") for sentence in corpus]
    sizes = range(1, order + 1)
    return Counter(row[i : i + n] for row in padded for n in sizes for i in range(len(row) - n + 1))


@pytest.mark.parametrize("corpus", CORPORA)
@pytest.mark.parametrize(
    ("order", "least_counts"),
    [(1, ()), (2, ()), (3, ()), (3, (1, 2, 3)), (3, (3,)), (4, (1, 3, 2)), (3, (9999,)), (6, ())],
)
def test_every_context_sums_to_one(corpus, order, least_counts, tmp_path):
    arpa = estimate_arpa(CORPORA[corpus], order, least_counts)
    model = load(arpa, tmp_path)
    ngrams = list(entries(arpa))
    words = [ngram[0] for ngram in ngrams if len(ngram) == 1]
    for context in [(), ("unseen", "words"), *(ngram for ngram in ngrams if len(ngram) < order)]:
        assert sum(distribution(model, context, words)) == pytest.approx(1, abs=1e-4), context


def test_matches_the_textbook_recursion(tmp_path):
    corpus = zipf_corpus(1000, 2000)
    raw = raw_counts(corpus, 3)
    del raw["<s>",]
    extensions = Counter(ngram[1:] for ngram in raw)
    adjusted = {g: raw[g] if len(g) == 3 or g[0] == "<s>" else extensions[g] for g in raw}
    words = ["<unk>", *(ngram[0] for ngram in raw if len(ngram) == 1)]
    discounts = {}
    for n, k in itertools.product((1, 2, 3), repeat=2):
        seen = Counter(count for ngram, count in adjusted.items() if len(ngram) == n)
        discounts[n, k] = k - (k + 1) * seen[1] / (seen[1] + 2 * seen[2]) * seen[k + 1] / seen[k]
    assert min(discounts.values()) > 0, "this corpus would get the fallback discounts"

    def expected(context):
        lower = expected(context[1:]) if context else [1 / len(words)] * len(words)
        counts = [adjusted.get((*context, word), 0) for word in words]
        if not any(counts):
            return lower
        cuts = [discounts.get((len(context) + 1, min(count, 3)), 0) for count in counts]
        rows = zip(counts, cuts, lower, strict=True)
        return [(count - cut + sum(cuts) * below) / sum(counts) for count, cut, below in rows]

    model = load(estimate_arpa(corpus, 3), tmp_path)
    for context in [("<s>",), *itertools.product(["<s>", "w0", "w1", "w9"], ["w0", "w2", "w30"])]:
        assert distribution(model, context, words) == pytest.approx(expected(context), rel=1e-4)


def test_pruning_goes_by_raw_counts():
    corpus = CORPORA["words"]
    common = {ngram for ngram, count in raw_counts(corpus, 3).items() if count >= len(ngram)}
    assert set(entries(estimate_arpa(corpus, 3, (1, 2, 3)))) == common | {("<unk>",)}


def test_an_iterator_gives_the_same_text():
    assert estimate_arpa(iter(CORPORA["words"]), 3) == estimate_arpa(CORPORA["words"], 3)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (([], 3), "no sentences"),
        ((["a cat"], 3), "split it"),
        (([["a"]], 0), "order is 0"),
        (([["a"]], 7), "order is 7"),
        (([["a"]], 2, (1, 1, 1)), "3 least counts"),
        (([["a"]], 2, (0,)), "1 or more"),
    ],
)
def test_bad_input(arguments, message):
    with pytest.raises(ValueError, match=message):
        estimate_arpa(*arguments)
