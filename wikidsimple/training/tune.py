"""Set a preset's weights on a development set."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path
from time import perf_counter

import numpy as np

from rerank.candidates import CandidateList, undominated
from rerank.hill_climbing import climb_signed, hill_climb
from rerank.loglinear import LogLinear
from rerank.metric import Metric
from wikidsimple.decoding.engine import Engine, texts_of
from wikidsimple.evaluation import References, by_sentence, metric_named
from wikidsimple.model import Model, check_destination, write_model
from wikidsimple.parallel import Workers
from wikidsimple.parsing.passages import is_tokenized, read_passage
from wikidsimple.presets import Preset

Examples = Sequence[tuple[str, Sequence[str]]]  # each source with its references
_RESTARTS = 10
_ROUNDS = 3
_STIFFNESS = 0.01
# What the user asked for, or taught, is not the tuner's to take away.
_FROZEN = ("glossary", "learnt word")


@dataclass(frozen=True)
class Tuning:
    """Where the tuned model is, and its score on the tuning set before and after."""

    model: Path
    before: float
    after: float
    signature: str
    decoding_seconds: float = field(compare=False)
    search_seconds: float = field(compare=False)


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
    opened = Model.open(model)
    name = preset or opened.default_preset
    start = opened.preset(name)
    check_destination(Path(output))
    workers = Workers(jobs, progress)

    began, decoding = perf_counter(), 0.0

    def decode(settings: Preset) -> list[CandidateList]:
        nonlocal decoding
        decoding -= perf_counter()
        lists = candidate_lists(Engine(opened, settings), examples, format, scorer, workers)
        decoding += perf_counter()
        return lists

    if start.decoder == "thesis":
        lists = decode(start)
        before = float(scorer.score(chosen_totals(lists, start.reranker)))
        with workers.bar("Searching", _RESTARTS) as advance:
            reranker, after = hill_climb(
                lists,
                scorer,
                start.reranker,
                seed=seed,
                restarts=_RESTARTS,
                progress=lambda: advance(1),
            )
        tuned = replace(start, reranker=reranker)
    else:
        tuned, before, after = tune_in_rounds(start, decode, scorer.score, seed)
    search = perf_counter() - began - decoding
    files = {file: opened.packed(file) for file in opened.files}
    written = write_model(Path(output), files, {**opened.presets, name: tuned}, opened.training)
    signature = scorer.signature(len(references))
    return Tuning(written.folder, before, after, signature, decoding, search)


def tune_in_rounds(
    start: Preset,
    decode: Callable[[Preset], list[CandidateList]],
    objective: Callable[[np.ndarray], np.ndarray],
    seed: int = 0,
    frozen: Sequence[str] = _FROZEN,
) -> tuple[Preset, float, float]:
    """The best preset, with the objective before and after.

    The weights decide which candidates are listed, so each round decodes again and adds the new
    candidates to the old.
    """
    preset, tried = start, []
    pool: list[CandidateList] = []
    for number in range(_ROUNDS + 1):
        lists = decode(preset)
        tried.append((float(objective(chosen_totals(lists, preset.reranker))), preset))
        if number < _ROUNDS:
            pool = list(map(_merged, pool or lists, lists))
            reranker = climb_signed(
                pool,
                preset.reranker,
                objective,
                seed=seed + number,
                frozen=frozen,
                stiffness=_STIFFNESS,
                anchor=start.reranker,
            )
            preset = replace(preset, reranker=reranker)
    after, best = max(tried, key=lambda trial: trial[0])
    return best, tried[0][0], after


def _merged(old: CandidateList, new: CandidateList) -> CandidateList:
    features = np.concatenate([old.features, new.features])
    rows = sorted({row.tobytes(): n for n, row in reversed(list(enumerate(features)))}.values())
    return CandidateList(features[rows], np.concatenate([old.statistics, new.statistics])[rows])


def chosen_totals(lists: Sequence[CandidateList], reranker: LogLinear) -> np.ndarray:
    """The summed statistics of the candidates that win under these weights."""
    chosen = [each.statistics[reranker.scores(each.features).argmax()] for each in lists]
    return np.asarray(np.sum(chosen, axis=0))


def candidate_lists(
    engine: Engine, examples: Examples, format: str, metric: Metric, workers: Workers
) -> list[CandidateList]:
    """Each source's candidates that could win under some weights, with their statistics."""
    work = partial(_candidate_list, engine, format, metric)
    return list(workers.map(work, examples, "Decoding", engine.batch))


def _candidate_list(
    engine: Engine, format: str, metric: Metric, example: tuple[str, Sequence[str]]
) -> CandidateList:
    source, references = example
    passage = read_passage(source, format)
    candidates = engine.candidates(passage)
    usable: np.ndarray = np.arange(len(candidates.features))
    while True:  # a row that would break markup may have been hiding others
        rows = usable.tolist()
        if engine.preset.decoder == "thesis":  # its weights are never negative
            front = undominated(candidates.features[usable], engine.preset.reranker)
            rows = sorted({0, *usable[front].tolist()})
        texts = texts_of(passage, candidates, rows)
        if len(texts) == len(rows):
            statistics = metric.statistics(passage.source, list(texts.values()), references)
            return CandidateList(candidates.features[rows], statistics)
        usable = np.setdiff1d(usable, [row for row in rows if row not in texts])
