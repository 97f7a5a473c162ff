"""What simplifying returns."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass


@dataclass(frozen=True)
class Edit:
    """`replacement` takes the place of `source[start:end]`, because of `rule`.

    `kind` is deletion, insertion, substitution, reordering or split. Edits with the same `group`,
    such as the two ends of a move, stand or fall together.
    """

    kind: str
    start: int
    end: int
    replacement: str
    rule: str
    group: int = 0


@dataclass(frozen=True)
class Candidate:
    text: str
    score: float
    features: Mapping[str, float]


@dataclass(frozen=True)
class Simplification:
    """Applying `edits` to `source` gives `output`.

    The result for running text holds one for each of its `sentences`, and those hold the
    `candidates`.
    """

    source: str
    output: str
    edits: tuple[Edit, ...] = ()
    candidates: tuple[Candidate, ...] = ()
    warnings: tuple[str, ...] = ()
    sentences: tuple[Simplification, ...] = ()


def apply_edits(source: str, edits: Iterable[Edit]) -> str:
    """The edits are in order and do not overlap."""
    parts: list[str] = []
    position = 0
    for edit in edits:
        parts += (source[position : edit.start], edit.replacement)
        position = edit.end
    return "".join(parts) + source[position:]
