"""A derivation's output, with where each word came from."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple


@dataclass(frozen=True, eq=False)
class Cause:
    """One use of a rule that changes something. It answers for the source tokens in `positions`.

    Without a `kind`, an edit is named after its shape.
    """

    rule: str
    positions: frozenset[int]
    kind: str = ""


class Word(NamedTuple):
    """An output word: the source token at `position`, or a new one if that is None."""

    text: str
    position: int | None
    cause: Cause | None = None


class Verbatim(Word):
    """A source token that stays as written, even where an edit calls for a capital or "an"."""


Piece = Word | Cause
