"""What the evaluation page shows of each system."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from difflib import SequenceMatcher

from rerank.metric import corpus_statistics
from rerank.sari import Sari
from wikidsimple.evaluation import References, Run, Scores
from wikidsimple.parsing.passages import is_tokenized, tokens_of
from wikidsimple.reports.evaluation import SystemReport

_KINDS = {"replace": "substitution", "delete": "deletion", "insert": "insertion"}


def system_report(
    name: str, scores: Scores, run: Run, references: References, format: str
) -> SystemReport:
    sari = Sari(is_tokenized(format))
    each = sari.score(corpus_statistics(sari, run.sources, run.outputs, references))
    kinds = Counter(_differences(run, format) if run.edit_kinds is None else run.edit_kinds)
    return SystemReport(name, scores, run.sources, run.outputs, each.tolist(), kinds)


def _differences(run: Run, format: str) -> Iterator[str]:
    """The kinds of another system's edits, as far as a word diff can tell."""
    for pair in zip(run.sources, run.outputs, strict=True):
        source, output = ([token.word.lower() for token in tokens_of(t, format)] for t in pair)
        for change, _, _, start, end in SequenceMatcher(None, source, output, False).get_opcodes():
            if change != "equal":
                yield (
                    "split" if "." in output[start : min(end, len(output) - 1)] else _KINDS[change]
                )
