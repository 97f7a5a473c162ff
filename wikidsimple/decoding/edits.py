"""Turn a derivation's output into edits on the user's own string."""

from __future__ import annotations

import re
from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from wikidsimple.decoding.pieces import Cause, Piece, Word
from wikidsimple.decoding.seams import spell
from wikidsimple.parsing.passages import Passage
from wikidsimple.results import Edit, apply_edits
from wikidsimple.text.tokens import needs_space

_LINE_BREAK = re.compile(r"(?:\r\n?|\n)[ \t]*")
_KINDS = ("split", "reordering", "substitution", "deletion", "insertion")  # the weightiest first


def edits_of(passage: Passage, pieces: Sequence[Piece]) -> tuple[Edit, ...]:
    """Words that stay in order and as written are left alone. Each gap between them is an edit."""
    words = [piece for piece in pieces if isinstance(piece, Word)]
    causes = [piece for piece in pieces if isinstance(piece, Cause)]
    spelled = spell(passage, words)
    tokens, source = passage.tokens, passage.source
    intact = [
        (at, position)
        for at, (_, position, _) in enumerate(words)
        if position is not None
        and spelled[at] == source[tokens[position].start : tokens[position].end]
    ]
    anchors = [(-1, -1), *_longest_in_order(intact), (len(words), len(tokens))]
    used = {word.position for word in words}
    edits: list[Edit] = []
    groups: dict[Cause, int] = {}
    for (at, position), (next_at, next_position) in pairwise(anchors):
        new, old = range(at + 1, next_at), range(position + 1, next_position)
        if not new and not old:
            continue
        start = tokens[position].end if position >= 0 else tokens[0].start
        end = tokens[next_position].start if next_position < len(tokens) else tokens[-1].end
        parts = []
        for right in range(at + 1, next_at + 1):
            if 0 < right < len(words):
                parts.append(_space(passage, words[right - 1], words[right], old))
            if right < next_at:
                parts.append(spelled[right])
        following = words[next_at].text if next_at < len(words) else ""
        text = _with_line_break("".join(parts), source[start:end], following)
        inserted = [words[index] for index in new]
        blamed = _blame(causes, inserted, old)
        kinds = {cause.kind for cause in blamed}
        kind = next((k for k in _KINDS if k in kinds), None) or _shape(inserted, old, used)
        rule = "; ".join(dict.fromkeys(cause.rule for cause in blamed))
        merged = {groups[cause] for cause in blamed if cause in groups}
        group = min(merged, default=len(edits))
        if merged:
            edits = [replace(e, group=group) if e.group in merged else e for e in edits]
            groups = {cause: group if n in merged else n for cause, n in groups.items()}
        groups.update(dict.fromkeys(blamed, group))
        edits.append(_trimmed(Edit(kind, start, end, text, rule, group), source))
    return tuple(edit for edit in edits if edit.replacement != source[edit.start : edit.end])


def text_of(passage: Passage, pieces: Sequence[Piece]) -> str | None:
    """The output, unless it breaks the markup. Plainly spaced tokens need no edits worked out."""
    if passage.is_plain_tokens:
        return " ".join(spell(passage, [piece for piece in pieces if isinstance(piece, Word)]))
    edits = edits_of(passage, pieces)
    return apply_edits(passage.source, edits) if keeps_markup(passage, edits) else None


def keeps_markup(passage: Passage, edits: Sequence[Edit]) -> bool:
    """Whether each edit puts back, in order, the markup and the opaque tokens that it covers."""
    tokens = passage.tokens
    kept = [(tokens[at - 1].end, tokens[at].start) for at in passage.marked]
    kept += [(tokens[at].start, tokens[at].end) for at in passage.opaque]
    for edit in edits if kept else ():
        covered = [(max(a, edit.start), min(b, edit.end)) for a, b in sorted(kept)]
        marks = [mark for a, b in covered if (mark := passage.source[a:b].strip())]
        if marks and (edit.kind != "substitution" or not _in_order(marks, edit.replacement)):
            return False
    return True


def _in_order(marks: Sequence[str], text: str) -> bool:
    for mark in marks:
        _, found, text = text.partition(mark)
        if not found:
            return False
    return True


def _longest_in_order(pairs: list[tuple[int, int]]) -> list[tuple[int, int]]:
    """The longest subsequence whose second members rise."""
    if all(a[1] < b[1] for a, b in pairwise(pairs)):
        return pairs
    ends: list[int] = []
    lengths = []
    for _, position in pairs:
        length = bisect_left(ends, position)
        ends[length : length + 1] = [position]
        lengths.append(length)
    chosen: list[tuple[int, int]] = []
    for pair, length in zip(pairs[::-1], lengths[::-1], strict=True):
        if length == len(ends) - 1 - len(chosen):
            chosen.append(pair)
    return chosen[::-1]


def _space(passage: Passage, left: Word, right: Word, old: range) -> str:
    """What goes between two output words. The user's own spacing is kept where it still fits."""
    if passage.is_plain_tokens:
        return " "
    before = passage.gap
    if left.position is not None and right.position == left.position + 1:
        return before(left.position + 1)
    if left.position is not None and left.position + 1 in passage.marked:
        return before(left.position + 1)
    if left.text == "--" and left.position is not None:
        return before(left.position + 1)
    if right.position in passage.marked or (right.text == "--" and right.position is not None):
        return before(right.position or 0)
    if not passage.tokenized and not needs_space(left.text, right.text):
        return ""
    if right.position == old.stop:
        return before(old.stop) or " "
    return (before(old.start) if left.position == old.start - 1 and old else "") or " "


def _with_line_break(new: str, old: str, following: str) -> str:
    """Keep wrapped text wrapped. A line may start only with a letter: "1. " would start a list."""
    line_break = _LINE_BREAK.search(old)
    before, space, after = new.rpartition(" ")
    if line_break and space and not _LINE_BREAK.search(new) and (after + following)[:1].isalpha():
        return before + line_break[0] + after
    return new


def _blame(causes: Sequence[Cause], inserted: Sequence[Word], old: range) -> list[Cause]:
    """The rules behind an edit. A word that was only mended is put down to the nearest rule."""
    touched = {*old, *(word.position for word in inserted)}
    blamed = [word.cause for word in inserted if word.cause]
    blamed += [cause for cause in causes if not cause.positions.isdisjoint(touched)]
    if blamed or not causes:
        return blamed
    return [min(causes, key=lambda c: min((abs(p - old.start) for p in c.positions), default=9))]


def _shape(inserted: Sequence[Word], old: range, used: set[int | None]) -> str:
    moved_in = any(word.position is not None and word.position not in old for word in inserted)
    still_here = {word.position for word in inserted}
    if moved_in or any(position in used and position not in still_here for position in old):
        return "reordering"
    new = [word.text for word in inserted if word.position is None]
    if "." in new and old.stop <= max(position or 0 for position in used):
        return "split"
    if not new:
        return "deletion"
    return "insertion" if still_here.issuperset(old) else "substitution"


def _trimmed(edit: Edit, source: str) -> Edit:
    """The edit without the whitespace that it would only put back."""
    start, end, text = edit.start, edit.end, edit.replacement
    while start < end and text[-1:].isspace() and text[-1] == source[end - 1]:
        end, text = end - 1, text[:-1]
    while start < end and text[:1].isspace() and text[0] == source[start]:
        start, text = start + 1, text[1:]
    return replace(edit, start=start, end=end, replacement=text)
