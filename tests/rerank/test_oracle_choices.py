import random

import numpy as np
import pytest

from rerank.bleu import Bleu
from rerank.oracle import oracle_choices
from rerank.sari import Sari


@pytest.mark.parametrize("metric", [Bleu(True), Sari(True)])
@pytest.mark.parametrize("seed", range(5))
def test_no_single_change_does_better(metric, seed):
    rng = random.Random(seed)

    def texts(count):
        return [" ".join(rng.choices("abcd", k=rng.randint(3, 9))) for _ in range(count)]

    lists = [metric.statistics(*texts(1), texts(rng.randint(1, 6)), texts(2)) for _ in range(8)]

    def score(choices):
        return metric.score(sum(rows[row] for rows, row in zip(lists, choices, strict=True)))

    choices = oracle_choices(lists, metric)
    assert score(choices) >= score([0] * 8)
    for i, rows in enumerate(lists):
        for row in range(len(rows)):
            assert score([*choices[:i], row, *choices[i + 1 :]]) <= score(choices) + 1e-9


def test_the_first_copy_of_the_reference_is_chosen():
    metric = Bleu(tokenized=True)
    rows = metric.statistics("", ["a b c x", "a b c d", "a b c d"], ["a b c d"])
    assert oracle_choices([rows], metric) == [1]
    assert oracle_choices([], metric) == []


def test_a_sentence_without_candidates_is_refused():
    with pytest.raises(ValueError, match="sentence 2"):
        oracle_choices([np.ones((1, 9)), np.ones((0, 9))], Bleu(tokenized=True))
