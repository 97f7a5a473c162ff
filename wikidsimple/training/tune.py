"""Set a preset's weights on a development set."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from rerank.candidates import CandidateList, undominated
from rerank.hill_climbing import hill_climb
from rerank.metric import Metric
from wikidsimple.evaluation import References, by_sentence, metric_named
from wikidsimple.model import Model, check_destination, write_model
from wikidsimple.parallel import Workers
from wikidsimple.parsing.passages import is_tokenized, read_passage
from wikidsimple.presets import DEFAULT_PRESET
from wikidsimple.simplifier import BATCH, Engine, texts_of

RESTARTS = 10


@dataclass(frozen=True)
class Tuning:
    """Where the tuned model is, and its score on the tuning set before and after."""

    model: Path
    before: float
    after: float
    signature: str


def tune(
    sources: Sequence[str],
    references: References,
    output: str | Path,
    *,
    model: str | Path | None = None,
    preset: str | None = None,
    metric: str = "bleu",
    format: str = "lines",
    seed: int = 0,
    jobs: int | None = 1,
    progress: bool = False,
) -> Tuning:
    """Write to `output` a copy of the model with one preset's weights tuned.

    `references` holds one or more lists, each with a reference for every source.
    """
    examples = list(zip(sources, by_sentence(sources, references), strict=True))
    scorer = metric_named(metric, is_tokenized(format))
    opened, name = Model.open(model), preset or DEFAULT_PRESET
    start = opened.preset(name)
    check_destination(Path(output))
    workers = Workers(jobs, progress)
    lists = candidate_lists(Engine(opened, start), examples, format, scorer, workers)
    chosen = [each.statistics[start.reranker.scores(each.features).argmax()] for each in lists]
    with workers.bar("Searching", RESTARTS) as advance:
        reranker, after = hill_climb(
            lists, scorer, start.reranker, seed=seed, restarts=RESTARTS, progress=lambda: advance(1)
        )
    presets = {**opened.presets, name: replace(start, reranker=reranker)}
    files = {file: opened.packed(file) for file in opened.files}
    written = write_model(Path(output), files, presets, opened.training)
    before = float(scorer.score(sum(chosen[1:], chosen[0])))
    return Tuning(written.folder, before, after, scorer.signature(len(references)))


def candidate_lists(
    engine: Engine,
    examples: Sequence[tuple[str, Sequence[str]]],
    format: str,
    metric: Metric,
    workers: Workers,
) -> list[CandidateList]:
    """Each source's candidates that could win under some weights, with their statistics."""
    work = partial(_candidate_list, engine, format, metric)
    return list(workers.map(work, examples, "Decoding", BATCH))


def _candidate_list(
    engine: Engine, format: str, metric: Metric, example: tuple[str, Sequence[str]]
) -> CandidateList:
    source, references = example
    passage = read_passage(source, format)
    candidates = engine.candidates(passage)
    rows = sorted({0, *undominated(candidates.features, engine.preset.reranker).tolist()})
    texts = texts_of(passage, candidates, rows)
    statistics = metric.statistics(passage.source, texts, references)
    return CandidateList(candidates.features[rows], statistics)
