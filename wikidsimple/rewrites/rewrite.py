"""A rule, as it applies at one place in a sentence."""

from __future__ import annotations

from dataclasses import dataclass
from enum import IntEnum
from functools import cached_property


class Loss(IntEnum):
    """What a rewrite costs the reader. A preset allows losses up to one of these."""

    NOTHING = 0
    SIDE_DETAIL = 1
    DETAIL = 2


Output = tuple[str | int | range, ...]


@dataclass(frozen=True, eq=False)
class Rewrite:
    """Tokens `start` to `end` become `output`.

    In the output a string is a new word, an int is that source token as it stands, and a range is
    a variable: a stretch of the source that other rules may rewrite in turn. `needs` are tokens
    that no other rewrite may change. `family` names its feature, and `contexts` are the keys under
    which training counts it, from general to specific.
    """

    kind: str
    family: str
    start: int
    end: int
    output: Output = ()
    loss: Loss = Loss.NOTHING
    needs: frozenset[int] = frozenset()
    contexts: tuple[str, ...] = ()
    detail: str = ""

    @property
    def rule(self) -> str:
        return f"{self.family}: {self.detail}" if self.detail else self.family

    @cached_property
    def consumed(self) -> frozenset[int]:
        """The tokens that it reads itself, as opposed to passing them on."""
        passed = {at for item in self.output if isinstance(item, range) for at in item}
        return frozenset(range(self.start, self.end)) - passed

    @property
    def seams(self) -> set[int]:
        """The tokens before which it does not keep the spacing."""
        if self.kind == "substitution":
            return set(range(self.start + 1, self.end))
        touched = self.consumed | {item for item in self.output if isinstance(item, int)}
        moved = [item for item in self.output if isinstance(item, range)]
        edges = {edge for item in moved for edge in (item.start, item.stop)}
        return edges | touched | {position + 1 for position in touched}

    @cached_property
    def growth(self) -> int:
        """Tokens added, less tokens removed."""
        return sum(not isinstance(item, range) for item in self.output) - len(self.consumed)
