"""How well a reranker could do on given candidate lists, were it shown the references."""

from collections.abc import Sequence

import numpy as np

from rerank.metric import Metric

# Smaller gains are rounding, and following them might never end.
_LEAST_GAIN = 1e-10


def oracle_choices(statistics: Sequence[np.ndarray], metric: Metric) -> list[int]:
    """A row for each sentence, such that changing any one does not raise the corpus score.

    Corpus scores are not sums over sentences, so this is a lower bound on the true oracle.
    """
    for number, rows in enumerate(statistics, 1):
        if rows.ndim != 2 or len(rows) == 0 or rows.shape[1:] != statistics[0].shape[1:]:
            raise ValueError(
                f"sentence {number}: statistics have shape {rows.shape}, expected one or more "
                "rows and the same columns for every sentence"
            )
    choices = [0] * len(statistics)
    totals = np.sum([rows[0] for rows in statistics], axis=0)
    changed = True
    while changed:
        changed = False
        for sentence, rows in enumerate(statistics):
            trials = totals - rows[choices[sentence]] + rows
            scores = metric.score(trials)
            best = int(scores.argmax())
            if scores[best] > scores[choices[sentence]] + _LEAST_GAIN:
                choices[sentence], totals, changed = best, trials[best], True
    return choices
