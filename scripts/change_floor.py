"""Tune with a floor on the share of sentences changed.

BLEU alone is best served by changing almost nothing, which simplifies nothing.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from rerank.candidates import CandidateList
from rerank.metric import Metric


def with_changes(candidates: CandidateList) -> CandidateList:
    """With two more statistics: whether a candidate differs from the input, and 1."""
    rows = np.arange(len(candidates.features))
    statistics = np.column_stack([candidates.statistics, rows > 0, np.ones_like(rows)])
    return replace(candidates, statistics=statistics)


def floored(metric: Metric, least_changed: float) -> Callable[[np.ndarray], np.ndarray]:
    def objective(totals: np.ndarray) -> np.ndarray:
        shortfall = np.maximum(0, least_changed - totals[..., -2] / totals[..., -1])
        return np.asarray(metric.score(totals) - 100 * shortfall)

    return objective
