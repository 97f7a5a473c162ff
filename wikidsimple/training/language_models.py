"""The n-gram models of the simple side."""

from __future__ import annotations

from collections.abc import Sequence

from rerank.kneser_ney import estimate_arpa
from wikidsimple.model import pack

WORD_ORDER, TAG_ORDER = 3, 5
_LARGE_CORPUS = 500_000  # tokens

Sentences = Sequence[Sequence[str]]


def is_large(sentences: Sentences) -> bool:
    """Whether what was seen only once is worth forgetting, to keep the model small."""
    return sum(map(len, sentences)) > _LARGE_CORPUS


def packed_language_model(task: tuple[Sentences, int]) -> bytes:
    sentences, order = task
    least_counts = [1, 1, *[2] * (order - 2)] if is_large(sentences) else []
    return pack(estimate_arpa(sentences, order, least_counts).encode())
