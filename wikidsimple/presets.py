"""A preset is data in a model: which decoder to use, how far to search, and its weights."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import asdict, dataclass
from typing import Any

from rerank.loglinear import LogLinear
from wikidsimple.grammar.levels import LEVELS

DEFAULT_PRESET = "thesis"


@dataclass(frozen=True)
class Preset:
    decoder: str
    k: int
    reranker: LogLinear
    target_length: float = 0.85
    levels: Sequence[str] = LEVELS

    def to_json(self) -> dict[str, Any]:
        return asdict(self)

    @classmethod
    def from_json(cls, fields: dict[str, Any]) -> Preset:
        return cls(**{**fields, "reranker": LogLinear(**fields["reranker"])})


UNTUNED_THESIS = Preset(
    "thesis", 10_000, LogLinear({"rules": 0.1, "words": 0.02, "tags": 0.01}, {"length": 1.0})
)
