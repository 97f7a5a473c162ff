"""Rebuild the embedded model from the corpora: python -m scripts.build_model"""

from __future__ import annotations

import argparse
from dataclasses import replace
from pathlib import Path

import numpy as np

from rerank.bleu import Bleu
from rerank.candidates import CandidateList
from rerank.hill_climbing import hill_climb
from rerank.loglinear import LogLinear
from scripts.data import DATA, evaluation_set
from wikidsimple.evaluation import by_sentence
from wikidsimple.model import EMBEDDED_MODEL, Model, write_model
from wikidsimple.parallel import Workers
from wikidsimple.presets import UNTUNED_THESIS, Preset
from wikidsimple.simplifier import Engine
from wikidsimple.training.corpus import ParsedPair, parse_pairs
from wikidsimple.training.pair_files import read_pairs
from wikidsimple.training.train import LEAST_COUNTS, learn
from wikidsimple.training.tune import candidate_lists

PAIR_FILES = {"wikipedia-tokenized.tsv": "tokens", "wikipedia-plain.tsv": "text"}
SOURCES = "English and Simple English Wikipedia, CC BY-SA; see docs/model.md"
# BLEU alone is best served by changing almost nothing, which simplifies nothing.
LEAST_CHANGED = 0.40
WORKERS = Workers(jobs=None, progress=True)


def wikipedia_pairs() -> list[ParsedPair]:
    return [
        pair
        for name, format in PAIR_FILES.items()
        for pair in parse_pairs(read_pairs(str(DATA / "corpus" / name), format), format, WORKERS)
    ]


def thesis_lists(model: Model, preset: Preset) -> list[CandidateList]:
    """Candidates on kauchak/dev, with two more statistics: whether it is changed, and 1."""
    sources, references = evaluation_set("kauchak", "dev")
    examples = list(zip(sources, by_sentence(sources, references), strict=True))
    lists = candidate_lists(Engine(model, preset), examples, "tokens", Bleu(True), WORKERS)
    for number, each in enumerate(lists):
        rows = np.arange(len(each.features))
        statistics = np.column_stack([each.statistics, rows > 0, np.ones_like(rows)])
        lists[number] = replace(each, statistics=statistics)
    return lists


def climb(lists: list[CandidateList], start: LogLinear, frozen: tuple[str, ...] = ()) -> LogLinear:
    """The weights with the best BLEU among those that change enough sentences."""
    bleu = Bleu(True)

    def objective(totals: np.ndarray) -> np.ndarray:
        shortfall = np.maximum(0, LEAST_CHANGED - totals[:, -2] / totals[:, -1])
        return np.asarray(bleu.score(totals) - 100 * shortfall)

    return hill_climb(lists, bleu, start, frozen=frozen, objective=objective)[0]


def build(folder: Path) -> None:
    files, record = learn(wikipedia_pairs(), LEAST_COUNTS, 0, WORKERS)
    training = {**record, "data": SOURCES}
    model = write_model(folder, files, {"thesis": UNTUNED_THESIS}, training)
    reranker = climb(thesis_lists(model, UNTUNED_THESIS), UNTUNED_THESIS.reranker)
    write_model(folder, files, {"thesis": replace(UNTUNED_THESIS, reranker=reranker)}, training)


if __name__ == "__main__":
    arguments = argparse.ArgumentParser(description=__doc__)
    arguments.add_argument("--folder", type=Path, default=EMBEDDED_MODEL)
    build(arguments.parse_args().folder)
