import random
from collections import Counter

import numpy as np
import pytest
from sacrebleu.metrics import BLEU

from rerank.bleu import Bleu
from rerank.metric import corpus_statistics
from rerank.ngrams import tokenize
from rerank.sari import Sari


def random_texts(rng, count):
    words = ["a", "A", "b", "b,", "c.", "."]
    return [" ".join(rng.choices(words, k=rng.randrange(9))) for _ in range(count)]


def random_corpus(seed):
    rng = random.Random(seed)
    size, reference_count = rng.randint(1, 4), rng.randint(1, 3)
    references = [random_texts(rng, reference_count) for _ in range(size)]
    return random_texts(rng, size), random_texts(rng, size), references


def corpus_score(metric, *corpus):
    return float(metric.score(corpus_statistics(metric, *corpus).sum(axis=0)))


def test_tokenizing_word_by_word_equals_13a():
    rng = random.Random(0)
    pieces = [*"aB19.,-'($   \t\n\u00a0", "&amp;", "&quot;", "<skipped>"]
    tokenizer = BLEU().tokenizer
    for _ in range(3000):
        text = "".join(rng.choices(pieces, k=rng.randrange(12)))
        assert tokenize(text, tokenized=False) == tokenizer(text.lower().rstrip()).split()


@pytest.mark.parametrize(("tokenized", "tokenizer"), [(True, "none"), (False, "13a")])
def test_bleu_equals_sacrebleu(tokenized, tokenizer):
    metric, scorer = Bleu(tokenized), BLEU(lowercase=True, tokenize=tokenizer)
    for seed in range(200):
        sources, outputs, references = random_corpus(seed)
        expected = scorer.corpus_score(outputs, list(zip(*references, strict=True))).score
        assert corpus_score(metric, sources, outputs, references) == pytest.approx(expected)
        assert metric.signature(len(references[0])) == f"BLEU|{scorer.get_signature()}"


def brute_force_sari_parts(sources, outputs, references):
    def ngrams(texts, n):
        rows = [text.lower().split() for text in texts]
        return Counter(tuple(row[i : i + n]) for row in rows for i in range(len(row) - n + 1))

    parts = np.zeros(3)
    for n in (1, 2, 3, 4):
        totals = np.zeros((3, 3))
        for source, output, refs in zip(sources, outputs, references, strict=True):
            old, new = ngrams([source] * len(refs), n), ngrams([output] * len(refs), n)
            gold = ngrams(refs, n)
            add = Counter(set(new) - set(old)), Counter(set(gold) - set(old))
            operations = [add, (old & new, old & gold), (old - new, old - gold)]
            totals += [[(a & b).total(), a.total(), b.total()] for a, b in operations]
        for part, (correct, done, wanted) in enumerate(totals):
            if correct:
                parts[part] += 25 * 2 / (done / correct + wanted / correct)
    return parts


def test_sari_equals_brute_force():
    metric = Sari(tokenized=True)
    for seed in range(100):
        corpus = random_corpus(seed)
        totals, expected = (
            corpus_statistics(metric, *corpus).sum(0),
            brute_force_sari_parts(*corpus),
        )
        assert np.allclose(metric.parts(totals), expected)
        assert metric.score(totals) == pytest.approx(expected.mean())


@pytest.mark.parametrize("metric", [Bleu(False), Sari(False)])
class TestEitherMetric:
    def test_many_outputs_equal_one_at_a_time(self, metric):
        rng = random.Random(0)
        outputs, references = random_texts(rng, 24), random_texts(rng, 3)
        rows = metric.statistics("a b, c.", outputs, references)
        singly = corpus_statistics(metric, ["a b, c."] * 24, outputs, [references] * 24)
        assert np.array_equal(rows, singly)
        expected = np.reshape([metric.score(row) for row in rows], (4, 6))
        assert np.allclose(metric.score(rows.reshape(4, 6, -1)), expected)
        assert np.allclose(metric.score(np.column_stack([rows, rows[:, 0]])), expected.ravel())

    def test_empty_text(self, metric):
        assert corpus_score(metric, [""], [""], [[""]]) == 0
        assert len(metric.statistics("a", [], ["a"])) == 0

    def test_tokenised_text_draws_no_warning(self, metric, caplog):
        corpus_score(metric, ["a ."] * 101, ["a ."] * 101, [["a ."]] * 101)
        assert "nrefs:2|case:lc" in metric.signature(2)
        assert not caplog.records

    def test_bad_input(self, metric):
        with pytest.raises(ValueError, match="2 sources, 2 outputs and 1 lists"):
            corpus_statistics(metric, ["a", "b"], ["a", "b"], [["a", "b"]])
        with pytest.raises(ValueError, match="no sentences"):
            corpus_statistics(metric, [], [], [])
        for references in ([], "b"):
            with pytest.raises(ValueError, match="sentence 2"):
                corpus_statistics(metric, ["a", "b"], ["a", "b"], [["a"], references])
            with pytest.raises(ValueError, match="one or more references"):
                metric.statistics("a", ["a"], references)
        with pytest.raises(ValueError, match="list of outputs"):
            metric.statistics("a", "a", ["a"])
        with pytest.raises(ValueError, match="columns"):
            metric.score(np.zeros(3))


def lines(path):
    return path.read_text(encoding="utf-8").splitlines()


def read_corpus(shared_data, name, system=None):
    folder = shared_data / "eval" / name
    sources = lines(folder / "test.complex")
    outputs = lines(folder.parent / "published-outputs" / f"{system}.txt") if system else sources
    references = list(zip(*map(lines, sorted(folder.glob("test.simple*"))), strict=True))
    return sources, outputs, references


@pytest.mark.parametrize(
    ("system", "published"),
    [
        (None, [20.73, 92.81, 26.29, 99.36]),
        ("PBMT-R", [34.64, 79.39, 38.04, 82.49]),
        ("Dress-Ls", [36.59, 86.39, 36.97, 81.08]),
        ("SBMT-SARI", [37.11, 70.45, 39.56, 72.78]),
        ("ACCESS", [40.13, 75.99, 41.38, 76.36]),
    ],
)
def test_scores_of_published_systems(shared_data, system, published):
    corpora = [read_corpus(shared_data, name, system) for name in ("asset", "turk")]
    metrics = Sari(tokenized=False), Bleu(tokenized=False)
    scores = [corpus_score(metric, *corpus) for corpus in corpora for metric in metrics]
    assert scores == pytest.approx(published, abs=0.01)


def test_sari_parts_of_access(shared_data):
    metric = Sari(tokenized=False)
    totals = corpus_statistics(metric, *read_corpus(shared_data, "asset", "ACCESS")).sum(axis=0)
    assert np.allclose(metric.parts(totals), [6.5, 63.0, 50.8], atol=0.05)


def test_no_change_on_the_thesis_test_set(shared_data):
    score = corpus_score(Bleu(tokenized=True), *read_corpus(shared_data, "kauchak"))
    assert score == pytest.approx(57.80, abs=0.01)
