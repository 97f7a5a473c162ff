"""Tune the embedded model's thesis preset on kauchak/dev."""

from __future__ import annotations

from dataclasses import replace

from rerank.bleu import Bleu
from rerank.candidates import CandidateList
from rerank.hill_climbing import hill_climb
from rerank.loglinear import LogLinear
from scripts.change_floor import floored, with_changes
from scripts.data import WORKERS, development_examples
from wikidsimple.decoding.engine import Engine
from wikidsimple.model import Model
from wikidsimple.presets import Preset
from wikidsimple.training.tune import candidate_lists

UNTUNED = Preset(
    "thesis", 10_000, LogLinear({"rules": 0.1, "words": 0.02, "tags": 0.01}, {"length": 1.0})
)
LEAST_CHANGED = 0.40
BLEU = Bleu(tokenized=True)


def development_lists(model: Model, preset: Preset) -> list[CandidateList]:
    examples = development_examples("kauchak")
    lists = candidate_lists(Engine(model, preset), examples, "tokens", BLEU, WORKERS)
    return list(map(with_changes, lists))


def climb(lists: list[CandidateList], start: LogLinear, frozen: tuple[str, ...] = ()) -> LogLinear:
    """The weights with the best BLEU among those that change enough sentences."""
    objective = floored(BLEU, LEAST_CHANGED)
    return hill_climb(lists, BLEU, start, frozen=frozen, objective=objective)[0]


def tuned_thesis(model: Model) -> Preset:
    return replace(UNTUNED, reranker=climb(development_lists(model, UNTUNED), UNTUNED.reranker))
