"""Paired bootstrap resampling: Koehn, "Statistical Significance Tests for Machine Translation
Evaluation"."""

import numpy as np

from rerank.metric import Metric

RESAMPLES = 1000


def resampled_scores(statistics: np.ndarray, metric: Metric, seed: int = 0) -> np.ndarray:
    """The corpus score of each resample of the sentences, whose statistics are the rows.

    A seed draws the same resamples for every system, so differences between systems are paired.
    """
    random, size = np.random.default_rng(seed), len(statistics)
    rows = statistics.astype(np.float64)
    totals = [
        np.bincount(random.integers(size, size=size), minlength=size) @ rows
        for _ in range(RESAMPLES)
    ]
    return np.asarray(metric.score(np.array(totals)))


def interval(scores: np.ndarray) -> tuple[float, float]:
    """The central 95% of the scores."""
    low, high = np.percentile(scores, [2.5, 97.5])
    return float(low), float(high)
