"""A preset is data in a model: which decoder to use, how far to search, and its weights."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import asdict, dataclass, replace
from typing import Any

from rerank.loglinear import LogLinear
from wikidsimple.errors import WikidSimpleError
from wikidsimple.grammar.levels import LEVELS

DEFAULT_PRESET = "balanced"
_LENGTH_WEIGHT = 100.0


@dataclass(frozen=True)
class Preset:
    """`levels` is for the thesis decoder. The guarded one has `most_loss` (0 nothing, 1 side
    detail, 2 detail) and `most_deleted`, the share of a sentence's words that may go."""

    decoder: str
    k: int
    reranker: LogLinear
    target_length: float = 0.85
    levels: Sequence[str] = LEVELS
    most_loss: int = 0
    most_deleted: float = 0.0

    def with_length(self, ratio: float) -> Preset:
        """The preset that aims at this length. To ask for a short one is to allow losing detail."""
        if not 0 < ratio <= 2:
            raise WikidSimpleError(f"the length is a ratio above 0 and up to 2, not {ratio}")
        if self.decoder == "thesis":
            return replace(self, target_length=ratio)
        if self.decoder != "guarded":
            raise WikidSimpleError("a baseline cannot aim at a length")
        return replace(
            self,
            target_length=ratio,
            reranker=LogLinear({**self.reranker.weights, "length": _LENGTH_WEIGHT}),
            most_loss=2 if self.most_loss else 0,
            most_deleted=max(self.most_deleted, min(1.15 - ratio, 0.7)),
        )

    def to_json(self) -> dict[str, Any]:
        return asdict(self)

    @classmethod
    def from_json(cls, fields: dict[str, Any]) -> Preset:
        return cls(**{**fields, "reranker": LogLinear(**fields["reranker"])})
