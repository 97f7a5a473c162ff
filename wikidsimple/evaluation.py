"""Score a model, or any systems' outputs, against references."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from statistics import fmean
from typing import NamedTuple

import numpy as np

from rerank.bleu import Bleu
from rerank.bootstrap import RESAMPLES, interval, resampled_scores
from rerank.metric import Metric, corpus_statistics
from rerank.oracle import oracle_choices
from rerank.readability import fkgl
from rerank.sari import Sari
from wikidsimple.decoding.edits import edits_of
from wikidsimple.decoding.engine import Engine, check_list_length
from wikidsimple.errors import WikidSimpleError
from wikidsimple.model import Model
from wikidsimple.parallel import Workers
from wikidsimple.parsing.passages import is_tokenized, length_ratio, read_passage, tokens_of

References = Sequence[Sequence[str]]
Interval = tuple[float, float]


@dataclass(frozen=True)
class Scores:
    """BLEU and SARI run from 0 to 100. The baseline leaves every sentence as it is.

    Intervals hold 95% of bootstrap resamples. A `difference` is from the first of several systems.
    """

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
    bleu_interval: Interval | None = None
    sari_interval: Interval | None = None
    bleu_difference_interval: Interval | None = None
    sari_difference_interval: Interval | None = None


@dataclass(frozen=True)
class Run:
    """What a system made of the sources. Only our own runs know their edits and their oracle."""

    sources: Sequence[str]
    outputs: Sequence[str]
    edit_kinds: Sequence[str] | None = None
    oracle_bleu: float | None = None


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
    given = [] if outputs is None else [outputs]
    runs = runs_of(sources, grouped, given, model, preset, format, oracle, Workers(jobs, progress))
    return score_runs(runs, grouped, format)[0]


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


def runs_of(
    sources: Sequence[str],
    references: References,
    given: Sequence[Sequence[str]],
    model: str | Path | None,
    preset: str | None,
    format: str,
    oracle: int,
    workers: Workers,
) -> list[Run]:
    """A run for each given list of outputs, or else the model's own."""
    check_list_length(oracle)
    if not given:
        opened = Model.open(model)
        engine = Engine(opened, opened.preset(preset))
        examples = list(zip(sources, references, strict=True))
        return [_decode_all(engine, examples, format, oracle, workers)]
    if model is not None or preset is not None or oracle:
        raise WikidSimpleError("given outputs are scored without a model, preset or oracle")
    for outputs in given:
        if len(outputs) != len(sources):
            raise WikidSimpleError(f"{len(sources)} sources but {len(outputs)} outputs")
    if format == "ptb":
        sources = [read_passage(source, format).source for source in sources]
    return [Run(sources, outputs) for outputs in given]


class _Decoded(NamedTuple):
    source: str
    output: str
    edit_kinds: list[str]
    statistics: np.ndarray


def _decode(
    engine: Engine, format: str, bleu: Bleu, count: int, example: tuple[str, Sequence[str]]
) -> _Decoded:
    passage = read_passage(example[0], format)
    ranked = engine.ranked(passage, count)
    texts = [candidate.text for candidate, _ in ranked]
    statistics = bleu.statistics(passage.source, texts, example[1])
    kinds = [edit.kind for edit in edits_of(passage, ranked[0][1])]
    return _Decoded(passage.source, texts[0], kinds, statistics)


def _decode_all(
    engine: Engine,
    examples: Sequence[tuple[str, Sequence[str]]],
    format: str,
    oracle: int,
    workers: Workers,
) -> Run:
    bleu = Bleu(is_tokenized(format))
    work = partial(_decode, engine, format, bleu, max(oracle, 1))
    sources, outputs, kinds, lists = zip(
        *workers.map(work, examples, "Decoding", engine.batch), strict=True
    )
    run = Run(sources, outputs, [kind for each in kinds for kind in each])
    if not oracle:
        return run
    chosen = [rows[row] for rows, row in zip(lists, oracle_choices(lists, bleu), strict=True)]
    return replace(run, oracle_bleu=float(bleu.score(np.sum(chosen, axis=0))))


def score_runs(runs: Sequence[Run], references: References, format: str) -> list[Scores]:
    """`references` are those of each sentence."""
    sources, count = runs[0].sources, len(references[0])
    bleu, sari = Bleu(is_tokenized(format)), Sari(is_tokenized(format))

    def statistics(outputs: Sequence[str]) -> list[np.ndarray]:
        return [corpus_statistics(metric, sources, outputs, references) for metric in (bleu, sari)]

    def words(text: str) -> list[str]:
        return [token.word.lower() for token in tokens_of(text, format)]

    baseline = [rows.sum(axis=0) for rows in statistics(sources)]
    found: list[Scores] = []
    for run in runs:
        bleu_rows, sari_rows = statistics(run.outputs)
        resampled = resampled_scores(bleu_rows, bleu), resampled_scores(sari_rows, sari)
        if not found:
            first = resampled
        add, keep, delete = map(float, sari.parts(sari_rows.sum(axis=0)))
        pairs = list(zip(sources, run.outputs, strict=True))
        scores = Scores(
            bleu=float(bleu.score(bleu_rows.sum(axis=0))),
            baseline_bleu=float(bleu.score(baseline[0])),
            oracle_bleu=run.oracle_bleu,
            sari=(add + keep + delete) / 3,
            sari_add=add,
            sari_keep=keep,
            sari_delete=delete,
            baseline_sari=float(sari.score(baseline[1])),
            fkgl=fkgl(run.outputs),
            baseline_fkgl=fkgl(sources),
            length_ratio=fmean(length_ratio(source, output, format) for source, output in pairs),
            unmodified=fmean(words(source) == words(output) for source, output in pairs),
            sentences=len(sources),
            signature=f"{bleu.signature(count)} {sari.signature(count)} FKGL|syllables:wikidsimple "
            f"bootstrap|n:{RESAMPLES}|seed:0",
            bleu_interval=interval(resampled[0]),
            sari_interval=interval(resampled[1]),
            bleu_difference_interval=interval(resampled[0] - first[0]) if found else None,
            sari_difference_interval=interval(resampled[1] - first[1]) if found else None,
        )
        found.append(scores)
    return found
