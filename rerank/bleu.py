"""BLEU, equal to sacreBLEU's lower-cased corpus score.

Papineni, Roukos, Ward and Zhu, "BLEU: a Method for Automatic Evaluation of Machine Translation";
Post, "A Call for Clarity in Reporting BLEU Scores". Tokens and signature come from sacreBLEU. Its
counting and formula take one output at a time, too slow for tuning, so they are vectorised here.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from sacrebleu.metrics.bleu import BLEU

from rerank.metric import check_sentence, own_columns
from rerank.ngrams import ORDER, count_ngrams, tokenizer_name


@dataclass(frozen=True)
class Bleu:
    """Columns: the closest reference length, the matches of each order, the n-grams of each."""

    tokenized: bool

    def statistics(
        self, source: str, outputs: Sequence[str], references: Sequence[str]
    ) -> np.ndarray:
        check_sentence(outputs, references)
        texts = [*references, *outputs]
        orders = [counts.split(len(references)) for counts in count_ngrams(texts, self.tokenized)]
        matches = [
            output.sum_by_text(np.minimum(output.count, table.max(axis=0)[output.ngram]))
            for table, output in orders
        ]
        sizes = [output.sum_by_text(output.count) for _, output in orders]
        # Sorted, so that the shorter of two equally close references wins.
        lengths = np.sort(orders[0][0].sum(axis=1))
        closest = lengths[np.abs(sizes[0][:, None] - lengths).argmin(axis=1)]
        return np.column_stack([closest, *matches, *sizes])

    def score(self, totals: np.ndarray) -> np.ndarray:
        totals = own_columns(totals, 1 + 2 * ORDER)
        matches, sizes = totals[..., 1 : 1 + ORDER], totals[..., 1 + ORDER :]
        defined = matches.any(axis=-1) & sizes.all(axis=-1)
        sizes = np.where(sizes > 0, sizes, 1)
        # sacreBLEU's "exp" smoothing: the k-th order without a match counts as 2 ** -k matches.
        matches = np.where(matches > 0, matches, 0.5 ** np.cumsum(matches == 0, axis=-1))
        log_brevity = np.minimum(0, 1 - totals[..., 0] / sizes[..., 0])
        return np.where(
            defined, 100 * np.exp(log_brevity + np.log(matches / sizes).mean(axis=-1)), 0.0
        )

    def signature(self, reference_count: int) -> str:
        if reference_count < 1:
            raise ValueError(f"{reference_count} references, expected 1 or more")
        # sacreBLEU learns the number of references only by being given some.
        scorer = BLEU(
            lowercase=True,
            tokenize=tokenizer_name(self.tokenized),
            references=[["text"]] * reference_count,
        )
        return f"BLEU|{scorer.get_signature()}"
