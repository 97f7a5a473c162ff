"""Word links that need no model: both sides of a pair are English."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from difflib import SequenceMatcher

Link = tuple[int, int]  # positions on the complex and the simple side
_SHORTEST_LONE_WORD = 4


def anchor(complex: Sequence[str], simple: Sequence[str]) -> list[Link]:
    """Link identical words: first those in the same order, then those that moved.

    A word that moved alone must be long and unambiguous. A stray link between two commas or
    articles would keep every constituent around them from aligning.
    """
    if complex == simple:
        return [(position, position) for position in range(len(complex))]
    links: list[Link] = []
    left: list[object] = list(complex)
    right: list[object] = list(simple)
    for moved in (False, True, True):
        lone = Counter(left) + Counter(right)
        blocks = SequenceMatcher(None, left, right, autojunk=False).get_matching_blocks()
        before = len(links)
        for i, j, size in blocks[:-1]:
            run = complex[i : i + size]
            has_content = any(len(word) >= _SHORTEST_LONE_WORD and word[0] != "-" for word in run)
            if moved and not (has_content and (size > 1 or lone[run[0]] == 2)):
                continue
            for step in range(size):
                links.append((i + step, j + step))
                left[i + step], right[j + step] = 0, 1  # never equal again
        if len(links) in (before, min(len(complex), len(simple))):
            break
    return sorted(links)


def complete(anchors: Sequence[Link], proposed: Sequence[Link], sizes: Link) -> list[Link]:
    """Add the proposed links between free words that sit beside or between the same anchors."""
    partner = dict(anchors) | {-1: -1, sizes[0]: sizes[1]}
    taken = set(partner.values())

    def follows_anchor(i: int, j: int, step: int) -> bool:
        while i not in partner:
            i += step
        while j not in taken:
            j += step
        return partner[i] == j

    # One word in place of another, between two anchors, needs no model either.
    swaps = [(i + 1, j + 1) for i, j in partner.items() if partner.get(i + 2) == j + 2]
    added = {
        (i, j)
        for i, j in (*proposed, *swaps)
        if i not in partner and j not in taken
        if follows_anchor(i, j, -1) or follows_anchor(i, j, 1)
    }
    return sorted({*anchors, *added})
