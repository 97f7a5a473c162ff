"""SARI, as EASSE computes it by default: the mean F1 of adding, keeping and deleting n-grams.

Xu, Napoles, Pavlick, Chen and Callison-Burch, "Optimizing Statistical Machine Translation for Text
Simplification"; Alva-Manchego, Martin, Scarton and Specia, "EASSE: Easier Automatic Sentence
Simplification Evaluation".
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from rerank.metric import check_sentence, own_columns
from rerank.ngrams import ORDER, NgramCounts, count_ngrams, tokenizer_name

# For each order and each of add, keep and delete: done by both, by the output, by the references.
_LAYOUT = (ORDER, 3, 3)
_WIDTH = ORDER * 3 * 3


@dataclass(frozen=True)
class Sari:
    tokenized: bool

    def statistics(
        self, source: str, outputs: Sequence[str], references: Sequence[str]
    ) -> np.ndarray:
        check_sentence(outputs, references)
        columns = []
        for counts in count_ngrams([source, *references, *outputs], self.tokenized):
            table, output = counts.split(1 + len(references))
            columns += _operations(table[0], table[1:], output)
        return np.column_stack(columns)

    def parts(self, totals: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """The scores for adding, keeping and deleting, each from 0 to 100."""
        counts = own_columns(totals, _WIDTH).reshape(*totals.shape[:-1], *_LAYOUT)
        done = counts[..., 1] + counts[..., 2]
        f1 = 100 * (2 * counts[..., 0] / np.where(done > 0, done, 1)).mean(axis=-2)
        return f1[..., 0], f1[..., 1], f1[..., 2]

    def score(self, totals: np.ndarray) -> np.ndarray:
        add, keep, delete = self.parts(totals)
        return np.asarray((add + keep + delete) / 3)

    def signature(self, reference_count: int) -> str:
        if reference_count < 1:
            raise ValueError(f"{reference_count} references, expected 1 or more")
        return f"SARI|nrefs:{reference_count}|case:lc|tok:{tokenizer_name(self.tokenized)}|del:f1"


def _operations(
    source: np.ndarray, references: np.ndarray, output: NgramCounts
) -> list[np.ndarray]:
    """The nine columns of one order."""
    # The references are pooled, so the source and the output count once for each of them.
    pooled = references.sum(axis=0)
    source = source * len(references)

    # Additions count distinct n-grams; keeping and deleting count occurrences.
    new = source == 0
    references_add = new & (pooled > 0)
    add = (
        output.sum_by_text(references_add[output.ngram]),
        output.sum_by_text(new[output.ngram]),
        np.full(output.text_count, references_add.sum()),
    )

    output_keeps = np.minimum(source[output.ngram], output.count * len(references))
    references_keep = np.minimum(source, pooled)
    by_both = output.sum_by_text(np.minimum(output_keeps, references_keep[output.ngram]))
    by_output = output.sum_by_text(output_keeps)
    by_references = np.full(output.text_count, references_keep.sum())

    # Whatever is not kept is deleted, so both delete what neither keeps.
    size = source.sum()
    delete = (size - (by_output + by_references - by_both), size - by_output, size - by_references)
    return [*add, by_both, by_output, by_references, *delete]
