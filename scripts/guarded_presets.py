"""Tune the embedded model's light, balanced and strong presets on ASSET and TurkCorpus dev."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from rerank.bleu import Bleu
from rerank.candidates import CandidateList
from rerank.loglinear import LogLinear
from rerank.sari import Sari
from scripts.data import WORKERS, development_examples
from wikidsimple.decoding.engine import Engine
from wikidsimple.model import Model
from wikidsimple.presets import Preset
from wikidsimple.training.tune import candidate_lists, tune_in_rounds

FAMILIES = [
    *("plain verb", "plain noun", "plain adjective", "plain adverb", "plain phrase"),
    *("semicolon", "coordinated clauses", "coordinated verbs", "contrast", "reason"),
    *("relative clause split", "appositive split", "participle split", "predicate split"),
    *("where split", "examples split", "active voice", "subject first"),
    *("brackets", "appositive", "appositive name", "wider place", "relative clause", "examples"),
    *("participle", "opening participle", "with phrase", "connective", "adverb", "adjective"),
    *("time", "place", "circumstance", "adverbial clause", "purpose", "noun's setting"),
    *("noun's clause", "description of a name", "second statement"),
    *("other adjective", "both", "dashes", "after a colon", "side phrase", "noun's phrase"),
]
MEASURES = [
    *(
        f"{kind} {measure}"
        for kind in ("substitution", "deletion", "split")
        for measure in ("evidence", "fluency", "sentence length")
    ),
    *("letters saved", "words deleted", "names deleted", "deletion at the end", "detail lost"),
    "shorter part",
]
UNTUNED = LogLinear(
    {"glossary": 100.0, "learnt word": 5.0}
    | dict.fromkeys(FAMILIES, 0.5)
    | dict.fromkeys(MEASURES, 0.0)
)
K = 24
SARI, BLEU = Sari(tokenized=False), Bleu(tokenized=False)
ASSET_REFERENCES, SARI_COLUMNS = 10, 36


@dataclass(frozen=True)
class Goal:
    """A preset's limits, TurkCorpus's share in its objective, and its greatest mean length."""

    most_loss: int
    most_deleted: float
    turk_share: float
    most_length: float

    def objective(self, totals: np.ndarray) -> np.ndarray:
        asset, turk, _ = Both.scores(totals)
        excess = np.maximum(0, totals[..., -2] / totals[..., -1] - self.most_length)
        return np.asarray(asset + self.turk_share * (turk - asset) - 20 * excess)


GOALS = {
    "light": Goal(0, 0.0, 0.5, 2.0),
    "balanced": Goal(1, 0.55, 0.3, 0.90),
    "strong": Goal(2, 0.65, 0.0, 0.82),
}


class Both:
    """SARI on ASSET's references and on TurkCorpus's, which follow them, BLEU, and lengths."""

    def statistics(
        self, source: str, outputs: Sequence[str], references: Sequence[str]
    ) -> np.ndarray:
        asset, turk = references[:ASSET_REFERENCES], references[ASSET_REFERENCES:]
        parts = ((SARI, asset), (SARI, turk), (BLEU, asset))
        lengths = np.array([[len(output.split()), len(source.split())] for output in outputs])
        return np.hstack([*(m.statistics(source, outputs, each) for m, each in parts), lengths])

    @staticmethod
    def scores(totals: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        asset, turk, bleu = np.split(totals, [SARI_COLUMNS, 2 * SARI_COLUMNS], axis=-1)
        return SARI.score(asset), SARI.score(turk), BLEU.score(bleu)

    def score(self, totals: np.ndarray) -> np.ndarray:
        return self.scores(totals)[0]

    def signature(self, reference_count: int) -> str:
        return SARI.signature(ASSET_REFERENCES)


def tuned_preset(model: Model, goal: Goal) -> Preset:
    pairs = zip(development_examples("asset"), development_examples("turk"), strict=True)
    examples = [(source, (*asset, *turk)) for (source, asset), (_, turk) in pairs]

    def decode(preset: Preset) -> list[CandidateList]:
        return candidate_lists(Engine(model, preset), examples, "lines", Both(), WORKERS)

    start = Preset("guarded", K, UNTUNED, most_loss=goal.most_loss, most_deleted=goal.most_deleted)
    return tune_in_rounds(start, decode, goal.objective)[0]


def tuned_presets(model: Model) -> dict[str, Preset]:
    return {name: tuned_preset(model, goal) for name, goal in GOALS.items()}
