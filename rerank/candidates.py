"""One sentence's candidates as tuning sees them, and which of them are worth keeping."""

from dataclasses import dataclass

import numpy as np

from rerank.loglinear import LogLinear


@dataclass(frozen=True)
class CandidateList:
    """A row of features and a row of metric statistics for each candidate."""

    features: np.ndarray
    statistics: np.ndarray

    def __post_init__(self) -> None:
        shapes = self.features.shape, self.statistics.shape
        if any(len(shape) != 2 for shape in shapes) or shapes[0][0] != shapes[1][0]:
            raise ValueError(
                f"features have shape {shapes[0]} and statistics {shapes[1]}: "
                "expected two matrices with a row for each candidate"
            )
        if len(self.features) == 0:
            raise ValueError("a sentence needs at least one candidate, such as the input itself")


def undominated(features: np.ndarray, model: LogLinear) -> np.ndarray:
    """The sorted indices of rows that hold a best score under any non-negative weights.

    A row goes when another with the same penalties is at least as high in every weighted column.
    Of equal rows the first stays.
    """
    if features.ndim != 2:
        raise ValueError(f"features have shape {features.shape}, expected a row for each candidate")
    model.check(features)
    weighted, penalties = np.split(features.T, [len(model.weights)])
    # High sums go first because they knock out the most rows.
    rows = _sweep(weighted, penalties, np.lexsort((-weighted.sum(axis=0), *penalties)))
    # Rounding can hide from the sum that one row beats another. The exact order is slower to
    # sort by, so it is used on the survivors alone.
    rows = rows[np.lexsort((rows, *-weighted[:, rows], *penalties[:, rows]))]
    return np.sort(_sweep(weighted, penalties, rows))


def _sweep(weighted: np.ndarray, penalties: np.ndarray, rows: np.ndarray) -> np.ndarray:
    """Keep each group's first row, drop the rows that it dominates, and repeat.

    `rows` lists each group of equal penalties in one run. All groups advance together.
    """
    ordered = penalties[:, rows]
    groups: np.ndarray = np.zeros(len(rows), dtype=np.intp)
    groups[1:] = np.cumsum((ordered[:, 1:] != ordered[:, :-1]).any(axis=0))
    values = weighted.take(rows, axis=1)
    kept: list[np.ndarray] = [rows[:0]]
    while len(rows):
        is_leader = np.ones(len(rows), dtype=bool)
        is_leader[1:] = groups[1:] != groups[:-1]
        kept.append(rows[is_leader])
        leaders = values[:, is_leader].take(is_leader.cumsum() - 1, axis=1)
        alive = np.flatnonzero((values > leaders).any(axis=0))
        rows, groups, values = rows[alive], groups[alive], values.take(alive, axis=1)
    return np.concatenate(kept)
