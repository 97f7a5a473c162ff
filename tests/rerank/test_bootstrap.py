import numpy as np
import pytest

from rerank.bootstrap import interval, resampled_scores


class Mean:
    def score(self, totals):
        return totals[..., 0] / totals[..., 1]


def test_the_interval_of_a_mean_is_the_textbook_one():
    values = np.random.default_rng(1).normal(size=400)
    low, high = interval(resampled_scores(np.column_stack([values, np.ones(400)]), Mean()))
    half = 1.96 * values.std() / 20
    assert (low, high) == pytest.approx((values.mean() - half, values.mean() + half), abs=0.015)


def test_systems_are_resampled_in_pairs():
    rows = np.column_stack([np.arange(50), np.ones(50)])
    shifted = rows + np.array([3, 0])
    assert resampled_scores(shifted, Mean()) - resampled_scores(rows, Mean()) == pytest.approx(3)
