"""Score a model, or any system's output, against references."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from statistics import fmean
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from rerank.bleu import Bleu
from rerank.metric import Metric, corpus_statistics
from rerank.oracle import oracle_choices
from rerank.readability import fkgl
from rerank.sari import Sari
from wikidsimple.errors import WikidSimpleError
from wikidsimple.model import Model
from wikidsimple.parallel import Workers
from wikidsimple.parsing.passages import is_tokenized, length_ratio, read_passage, tokens_of
from wikidsimple.presets import DEFAULT_PRESET
from wikidsimple.simplifier import BATCH, Engine, texts_of

References = Sequence[Sequence[str]]


@dataclass(frozen=True)
class Scores:
    """BLEU and SARI run from 0 to 100. The baseline leaves every sentence as it is."""

    bleu: float
    baseline_bleu: float
    oracle_bleu: float | None
    sari: float
    sari_add: float
    sari_keep: float
    sari_delete: float
    baseline_sari: float
    fkgl: float
    baseline_fkgl: float
    length_ratio: float
    unmodified: float
    sentences: int
    signature: str


def evaluate(
    sources: Sequence[str],
    references: References,
    *,
    outputs: Sequence[str] | None = None,
    model: str | Path | None = None,
    preset: str | None = None,
    format: str = "lines",
    oracle: int = 0,
    jobs: int | None = 1,
    progress: bool = False,
) -> Scores:
    """Score `outputs`, or else what the model makes of the sources.

    `references` holds one or more lists, each with a reference for every source. With `oracle`,
    also find the best BLEU that a choice among that many top candidates could reach.
    """
    grouped = by_sentence(sources, references)
    if oracle < 0:
        raise WikidSimpleError(f"the oracle's list cannot have {oracle} candidates")
    if outputs is not None:
        if model is not None or preset is not None or oracle:
            raise WikidSimpleError("given outputs are scored without a model, preset or oracle")
        if len(outputs) != len(sources):
            raise WikidSimpleError(f"{len(sources)} sources but {len(outputs)} outputs")
        if format == "ptb":
            sources = [read_passage(source, format).source for source in sources]
        return _scores(sources, outputs, grouped, format)

    opened = Model.open(model)
    engine = Engine(opened, opened.preset(preset or DEFAULT_PRESET))
    bleu = Bleu(is_tokenized(format))
    work = partial(_decode, engine, format, bleu, oracle)
    examples = list(zip(sources, grouped, strict=True))
    decoded = list(Workers(jobs, progress).map(work, examples, "Decoding", BATCH))
    scores = _scores([d.source for d in decoded], [d.output for d in decoded], grouped, format)
    if not oracle:
        return scores
    lists = [each.statistics for each in decoded]
    chosen = [rows[row] for rows, row in zip(lists, oracle_choices(lists, bleu), strict=True)]
    return replace(scores, oracle_bleu=float(bleu.score(np.sum(chosen, axis=0))))


def by_sentence(sources: Sequence[str], references: References) -> list[tuple[str, ...]]:
    """Each source's references."""
    if not sources:
        raise WikidSimpleError("there are no source sentences")
    if not references or any(isinstance(each, str) for each in references):
        raise WikidSimpleError("references are one or more lists, each as long as the sources")
    for number, each in enumerate(references, 1):
        if len(each) != len(sources):
            raise WikidSimpleError(
                f"{len(sources)} sources but {len(each)} references in list {number}"
            )
    return list(zip(*references, strict=True))


def metric_named(name: str, tokenized: bool) -> Metric:
    if name not in ("bleu", "sari"):
        raise WikidSimpleError(f"unknown metric {name!r}; choose from bleu, sari")
    return Bleu(tokenized) if name == "bleu" else Sari(tokenized)


class _Decoded(NamedTuple):
    source: str
    output: str
    statistics: NDArray[np.int64]


def _decode(
    engine: Engine, format: str, bleu: Bleu, oracle: int, example: tuple[str, Sequence[str]]
) -> _Decoded:
    passage = read_passage(example[0], format)
    candidates = engine.candidates(passage)
    texts = texts_of(passage, candidates, engine.best_rows(candidates, max(oracle, 1)))
    return _Decoded(passage.source, texts[0], bleu.statistics(passage.source, texts, example[1]))


def _scores(
    sources: Sequence[str], outputs: Sequence[str], references: References, format: str
) -> Scores:
    tokenized = is_tokenized(format)
    bleu, sari = Bleu(tokenized), Sari(tokenized)

    def totals(metric: Metric, texts: Sequence[str]) -> NDArray[np.int64]:
        return np.asarray(corpus_statistics(metric, sources, texts, references).sum(axis=0))

    def words(text: str) -> list[str]:
        return [token.word.lower() for token in tokens_of(text, format)]

    pairs = list(zip(sources, outputs, strict=True))
    sari_totals = totals(sari, outputs)
    add, keep, delete = map(float, sari.parts(sari_totals))
    count = len(references[0])
    return Scores(
        bleu=float(bleu.score(totals(bleu, outputs))),
        baseline_bleu=float(bleu.score(totals(bleu, sources))),
        oracle_bleu=None,
        sari=float(sari.score(sari_totals)),
        sari_add=add,
        sari_keep=keep,
        sari_delete=delete,
        baseline_sari=float(sari.score(totals(sari, sources))),
        fkgl=fkgl(outputs),
        baseline_fkgl=fkgl(sources),
        length_ratio=fmean(length_ratio(source, output, format) for source, output in pairs),
        unmodified=fmean(words(source) == words(output) for source, output in pairs),
        sentences=len(sources),
        signature=f"{bleu.signature(count)} {sari.signature(count)}",
    )
