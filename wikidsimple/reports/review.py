"""A page on which a reader accepts or rejects each edit and copies the result."""

from __future__ import annotations

import json
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import count

from rerank.readability import fkgl
from wikidsimple.reports.page import as_html, page
from wikidsimple.results import Edit, Simplification

Part = str | Simplification

_CONTROLS = """<div class="toolbar">
<button type="button" id="accept-all">Accept all</button>
<button type="button" id="reject-all">Reject all</button>
<button type="button" id="copy" class="primary">Copy result</button>
<span id="status" role="status"></span>
</div>
<noscript><p>Choosing edits and copying need JavaScript.</p></noscript>
<textarea id="by-hand" aria-label="Result" rows="8" readonly hidden></textarea>
<div class="row heading"><h2>Source</h2><h2>Output</h2><h2>Edits</h2></div>"""


@dataclass(frozen=True)
class _Change:
    """An edit cut out of its sentence. `choice` numbers its group in the whole document."""

    choice: int
    old: str
    edit: Edit


def review_page(parts: Iterable[Part], title: str) -> str:
    """`parts` is the document in order: sentences, and the literal text between them."""
    document = list(parts)
    choices = count()
    rows = [[piece for part in row for piece in _pieces(part, choices)] for row in _rows(document)]
    sentences = [part for part in document if isinstance(part, Simplification)]
    body = [_summary(sentences), _CONTROLS, *map(_row, rows), _data(rows)]
    return page(title, "\n".join(filter(None, body)), "review.css", "review.js")


def _rows(parts: Iterable[Part]) -> Iterator[list[Part]]:
    """A row has at most one sentence, with what precedes it on its line, such as a bullet."""
    row: list[Part] = []
    for part in parts:
        if isinstance(part, Simplification):
            if any(isinstance(each, Simplification) for each in row):
                yield row
                row = []
            row.append(part)
        elif line_start := max(part.rfind("\n"), part.rfind("\r")) + 1:
            yield [*row, part[:line_start]]
            row = [part[line_start:]]
        else:
            row.append(part)
    yield row


def _pieces(part: Part, choices: Iterator[int]) -> Iterator[str | _Change]:
    if isinstance(part, str):
        yield part
        return
    numbers = {group: next(choices) for group in dict.fromkeys(e.group for e in part.edits)}
    position = 0
    for edit in part.edits:
        yield part.source[position : edit.start]
        yield _Change(numbers[edit.group], part.source[edit.start : edit.end], edit)
        position = edit.end
    yield part.source[position:]


def _summary(sentences: Sequence[Simplification]) -> str:
    before, after = fkgl(s.source for s in sentences), fkgl(s.output for s in sentences)
    edited = sum(bool(sentence.edits) for sentence in sentences)
    return (
        f'<p id="summary">Reading level (Flesch–Kincaid grade): <b>{before:.1f}</b> before, '
        f"<b>{after:.1f}</b> with every edit. "
        f"Sentences edited: {edited:,} of {len(sentences):,}.</p>"
    )


def _row(pieces: Sequence[str | _Change]) -> str:
    source, output = [], []
    groups: dict[int, list[_Change]] = {}
    for piece in pieces:
        if isinstance(piece, str):
            source.append(as_html(piece))
            output.append(as_html(piece))
            continue
        groups.setdefault(piece.choice, []).append(piece)
        mark = f'data-choice="{piece.choice}" title="{as_html(_reason(piece.edit))}"'
        old, new = as_html(piece.old), as_html(piece.edit.replacement)
        source.append(f"<del {mark}>{old}</del>")
        output.append(f'<ins {mark}>{new}</ins><span class="restored" {mark}>{old}</span>')
    left, right = ("".join(side).strip("\n") for side in (source, output))
    if not groups and not left.strip():
        return ""
    boxes = "".join(map(_checkbox, groups.values()))
    return (
        f'<div class="row"><p class="source">{left}</p><p class="output">{right}</p>'
        f"<div>{boxes}</div></div>"
    )


def _checkbox(group: Sequence[_Change]) -> str:
    changes = " … ".join(
        f"<del>{as_html(change.old)}</del> <ins>{as_html(change.edit.replacement)}</ins>"
        for change in group
    )
    reasons = "; ".join(dict.fromkeys(_reason(change.edit) for change in group))
    return (
        f'<label><input type="checkbox" value="{group[0].choice}" autocomplete="off" checked>'
        f"<span>{changes} <small>{as_html(reasons)}</small></span></label>"
    )


def _reason(edit: Edit) -> str:
    return f"{edit.kind}: {edit.rule}" if edit.rule else edit.kind


def _data(rows: Iterable[Iterable[str | _Change]]) -> str:
    """The exact text, since HTML loses carriage returns. It is cut here, as offsets would count
    UTF-16 units in JavaScript.
    """
    pieces = [
        piece if isinstance(piece, str) else [piece.choice, piece.old, piece.edit.replacement]
        for row in rows
        for piece in row
    ]
    # Without a "<", nothing in the text can close the element.
    data = json.dumps(pieces, separators=(",", ":")).replace("<", r"\u003c")
    return f'<script type="application/json" id="pieces">{data}</script>'
