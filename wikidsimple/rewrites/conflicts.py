"""Rewrites that are each safe, but not together."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import combinations, pairwise

from wikidsimple.rewrites.cuts import CLOSING
from wikidsimple.rewrites.rewrite import Rewrite
from wikidsimple.rewrites.sentence import Sentence

_SHORTEST_SENTENCE = 4  # words
_BREAKS = CLOSING | {",", "and", "but", "or"}
_STAND_INS = frozenset({"it", "they", "he", "she", "this", "these", "there"})


def clashes(
    sentence: Sentence, rewrites: Sequence[Rewrite], most_deleted: float
) -> Iterator[Sequence[Rewrite]]:
    """Groups of the rewrites of which one must go."""
    ordered = sorted(rewrites, key=lambda rewrite: (rewrite.start, -rewrite.end))
    yield from (pair for pair in combinations(ordered, 2) if _conflict(sentence, *pair))
    deletions = [each for each in ordered if each.kind == "deletion" and each.family != "brackets"]
    prose = [
        at
        for at, word in enumerate(sentence.words, sentence.start)
        if word[0].isalnum() and not sentence.in_brackets(at)
    ]
    kept = [at for at in prose if not any(each.start <= at < each.end for each in deletions)]
    if len(kept) < (1 - most_deleted) * len(prose):
        yield deletions
    splits = [each for each in ordered if each.kind == "split"]
    stops = [sentence.start, *map(_stop, splits), sentence.end]
    for start, end in pairwise(stops):
        if (splits or deletions) and sum(start <= at < end for at in kept) < _SHORTEST_SENTENCE:
            yield [
                each
                for each in (*splits, *deletions)
                if start - 2 <= each.end and each.start <= end
            ]


def _stop(split: Rewrite) -> int:
    """About where in the source the new full stop falls."""
    before = [item for item in split.output[: split.output.index(".")] if isinstance(item, range)]
    return max((item.stop for item in before), default=split.start)


def _conflict(sentence: Sentence, first: Rewrite, second: Rewrite) -> bool:
    for one, other in ((first, second), (second, first)):
        # A replaced word still does its work, unless it is being repeated as it stood.
        matters = other.kind != "substitution" or one.kind == "substitution"
        needed = one.needs if matters else one.needs.intersection(one.output)
        if not needed.isdisjoint(other.consumed):
            return True
    kinds = {first.kind, second.kind}
    if kinds == {"split"}:
        # After a sentence about something else, a pronoun would point at the wrong thing.
        return "this" in first.output and not _STAND_INS.isdisjoint(second.output)
    if "reordering" in kinds and kinds & {"split", "reordering"}:
        return True
    if kinds == {"substitution"}:
        words = [item for item in first.output if isinstance(item, str)]
        is_near = second.start - first.end <= 3 and first.detail != second.detail
        return is_near and any(word in second.output for word in words)
    if first.end != second.start or "substitution" in kinds:
        return False
    left = "." if first.kind == "split" else sentence.word(first.start - 1)
    right = "." if second.kind == "split" else sentence.word(second.end)
    return left in _BREAKS and right in _BREAKS
