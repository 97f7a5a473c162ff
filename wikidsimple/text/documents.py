"""Cut a stream of lines into the units to simplify and the text that stands between them."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from wikidsimple.text.sentences import sentence_spans

_LINE = re.compile(r"[^\r\n]*(?:\r\n?|\n)|[^\r\n]+")
_CHUNK = 20_000  # characters, after which a blank line ends a chunk
_LONGEST_CHUNK = 400_000


class Unit(NamedTuple):
    """`masked` is the text with any Markdown blanked out, character for character."""

    text: str
    masked: str = ""


def lines_with_endings(text: str) -> list[str]:
    return _LINE.findall(text)


def whole_lines(pieces: Iterable[str]) -> Iterator[str]:
    """Join up the pieces in which a very long line is read."""
    held = []
    for piece in pieces:
        held.append(piece)
        if piece.endswith(("\n", "\r")):
            yield "".join(held)
            held.clear()
    if held:
        yield "".join(held)


def prose_parts(lines: Iterable[str]) -> Iterator[str | Unit]:
    """The lines keep their endings, and the parts join up to the same text."""
    held: list[str] = []
    size = 0
    for line in lines:
        held.append(line)
        size += len(line)
        if (size > _CHUNK and not line.strip()) or size > _LONGEST_CHUNK:
            text = "".join(held)
            spans = sentence_spans(text)
            # Without a blank line the last sentence may go on, so it waits for the next chunk.
            is_open = line.strip() and spans[1:] and len(text) - spans[-1][0] < _CHUNK
            end = spans.pop()[0] if is_open else len(text)
            yield from _interleaved(text[:end], [(start, stop, "") for start, stop in spans])
            held, size = [text[end:]], len(text) - end
    text = "".join(held)
    yield from _interleaved(text, [(start, stop, "") for start, stop in sentence_spans(text)])


def markdown_parts(lines: Iterable[str]) -> Iterator[str | Unit]:
    from wikidsimple.text.markdown import markdown_chunks, prose_regions

    for number, chunk in enumerate(markdown_chunks(lines)):
        spans = []
        for region in prose_regions(chunk, is_first=number == 0):
            masked = list(region.masked)
            for start, end in region.markup:  # a link's label may be readable, and must not change
                masked[start:end] = [c if not c.isalpha() else "X" for c in masked[start:end]]
            text = "".join(masked)
            spans += [
                (region.start + a, region.start + b, text[a:b]) for a, b in sentence_spans(text)
            ]
        yield from _interleaved(chunk, spans)


def _interleaved(text: str, spans: Iterable[tuple[int, int, str]]) -> Iterator[str | Unit]:
    position = 0
    for start, end, masked in spans:
        if start > position:
            yield text[position:start]
        yield Unit(text[start:end], masked)
        position = end
    if position < len(text):
        yield text[position:]
