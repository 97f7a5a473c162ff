"""Delete a stretch of a sentence together with the commas that set it off."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from wikidsimple.parsing.nodes import Node
from wikidsimple.rewrites.guards import can_cut, is_referred_to, qualifies
from wikidsimple.rewrites.rewrite import Loss, Rewrite
from wikidsimple.rewrites.sentence import Sentence
from wikidsimple.rewrites.syntax import FINITE, ancestors

CLOSING = frozenset({"", ".", "!", "?", ";", ":", "--", "-rrb-"})
_OPENING = frozenset({"", ";", ":", "--", "-lrb-", "and", "but", "that", "yet", "so"})
_LEANING_TAGS = frozenset({"WDT", "WP", "WP$", "WRB", "DT", "NNP", "CD", "VBN", "JJ", "NN"})


def cut(
    sentence: Sentence,
    node: Node,
    family: str,
    loss: Loss = Loss.SIDE_DETAIL,
    needs: Iterable[int] = (),
    exactly: tuple[int, int] | None = None,
) -> Iterator[Rewrite]:
    """The deletion of a node, or `exactly` of the tokens around it, where the guards allow it."""
    start, end = exactly or (node.start, node.end)
    while not exactly and sentence.word(start) == ",":
        start += 1
    while not exactly and sentence.word(end - 1) == ",":
        end -= 1
    if start >= end or not sentence.quoted.isdisjoint(range(start, end)):
        return
    if qualifies(sentence, start, end) or is_referred_to(sentence, start, end):
        return
    if not exactly:
        if _is_leaned_on(sentence, start, end):
            return
        start, end = with_commas(sentence, start, end)
    if can_cut(sentence, start, end):
        assert node.parent is not None
        place = f"{family} {node.label}-{node.function} under {node.parent.label}"
        word = f"{place} {node.word.lower()}"
        contexts = (family, place, word, f"{word} {node.parent.word.lower()}")
        yield Rewrite("deletion", family, start, end, (), loss, frozenset(needs), contexts)


def _is_leaned_on(sentence: Sentence, start: int, end: int) -> bool:
    """What follows may describe the last noun here, and would then describe another."""
    if not sentence.tag(end - 1).startswith(("NN", "CD")):
        return False
    if sentence.word(end) == "-lrb-" or sentence.tag(end) in ("WDT", "WP", "WP$", "POS"):
        return True
    opens = sentence.word(start - 1) in _OPENING
    if sentence.word(end) != "," or opens:
        return False
    return sentence.tag(end + 1) in _LEANING_TAGS and not _ends_opening_phrase(sentence, end)


def with_commas(sentence: Sentence, start: int, end: int) -> tuple[int, int]:
    before, after = sentence.word(start - 1), sentence.word(end)
    if before == "," and after == ",":
        return (
            (start - 1, end)
            if _comma_is_still_needed(sentence, start, end)
            else (start - 1, end + 1)
        )
    if before == "," and (after in CLOSING or end >= sentence.stop):
        return start - 1, end
    if after == "," and before in _OPENING:
        return start, end + 1
    return start, end


def _comma_is_still_needed(sentence: Sentence, start: int, comma: int) -> bool:
    following = sentence.tag(comma + 1)
    if following in FINITE:  # it may also close an earlier aside of the subject
        subject = next((n for n in ancestors(sentence.tags[start]) if n.function == "SBJ"), None)
        return (
            subject is not None and sentence.between(subject.start, start - 1).count(",") % 2 == 1
        )
    return following in ("CC", "WDT", "WP", "WRB", "VBG") or _ends_opening_phrase(sentence, comma)


def _ends_opening_phrase(sentence: Sentence, comma: int) -> bool:
    """Whether the subject comes next, after a phrase that opened the clause."""
    following = sentence.tags.get(comma + 1)
    return following is not None and any(
        each.function == "SBJ" and each.start == comma + 1 for each in ancestors(following)
    )
