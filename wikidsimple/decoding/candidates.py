"""What every decoder offers to the reranker."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Protocol

import numpy as np
from numpy.typing import NDArray

from automata.grammars import Grammar
from wikidsimple.decoding.pieces import Piece
from wikidsimple.parsing.passages import Passage


@dataclass(frozen=True)
class Candidates:
    """A row of features for each distinct output. Row 0 is the input itself.

    `pieces` spells out the rows asked for, as most are never looked at.
    """

    features: NDArray[np.float64]
    pieces: Callable[[Sequence[int]], Sequence[Sequence[Piece]]]


class Decoder(Protocol):
    def forest(self, passage: Passage) -> Grammar: ...

    def candidates(self, passage: Passage, k: int) -> Candidates: ...
