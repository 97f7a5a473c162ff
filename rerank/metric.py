"""What tuning needs from a metric: statistics that add up, and a formula over their sum."""

from collections.abc import Sequence
from typing import Protocol

import numpy as np


class Metric(Protocol):
    def statistics(
        self, source: str, outputs: Sequence[str], references: Sequence[str]
    ) -> np.ndarray:
        """One row of additive sufficient statistics for each output of one sentence."""

    def score(self, totals: np.ndarray) -> np.ndarray:
        """The score, from 0 to 100, of statistics summed over a corpus.

        Vectorised over leading axes. Columns after the metric's own are ignored, so that callers
        can sum figures of their own beside them.
        """

    def signature(self, reference_count: int) -> str:
        """The settings that a score depends on."""


def corpus_statistics(
    metric: Metric,
    sources: Sequence[str],
    outputs: Sequence[str],
    references: Sequence[Sequence[str]],
) -> np.ndarray:
    """A row for each sentence. `references[i]` holds the references of sentence `i`."""
    if not len(sources) == len(outputs) == len(references):
        raise ValueError(
            f"{len(sources)} sources, {len(outputs)} outputs and {len(references)} lists of "
            "references: expected one of each for every sentence"
        )
    if len(sources) == 0:
        raise ValueError("no sentences to score")
    for number, sentence_references in enumerate(references, 1):
        if isinstance(sentence_references, str) or len(sentence_references) == 0:
            raise ValueError(
                f"sentence {number}: expected a list of one or more references, "
                f"got {sentence_references!r}"
            )
    rows = zip(sources, outputs, references, strict=True)
    return np.concatenate([metric.statistics(source, [out], refs) for source, out, refs in rows])


def check_sentence(outputs: Sequence[str], references: Sequence[str]) -> None:
    """Refuse a bare string, which would be scored letter by letter, and missing references."""
    if isinstance(outputs, str):
        raise ValueError(f"expected a list of outputs, got the string {outputs!r}")
    if isinstance(references, str) or len(references) == 0:
        raise ValueError(f"expected a list of one or more references, got {references!r}")


def own_columns(totals: np.ndarray, width: int) -> np.ndarray:
    """The first `width` columns, as floats."""
    if totals.ndim == 0 or totals.shape[-1] < width:
        raise ValueError(f"statistics have shape {totals.shape}, expected {width} columns")
    return np.asarray(totals[..., :width], dtype=float)
