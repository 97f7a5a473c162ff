"""Simplify the units of a document as they come, in order."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import partial
from typing import TypeVar

from wikidsimple.decoding.engine import Engine, check_list_length
from wikidsimple.parallel import Workers
from wikidsimple.results import Edit, Simplification, apply_edits
from wikidsimple.text.documents import Unit, markdown_parts, prose_parts

Between = TypeVar("Between")
PROSE_FORMATS = {"text": prose_parts, "markdown": markdown_parts}
_LONG_LINE = 2000  # characters; the sentences of a longer line are decoded one by one


def simplify_parts(
    engine: Engine, parts: Iterable[Unit | Between], format: str, nbest: int, workers: Workers
) -> Iterator[Simplification | Between]:
    """Each unit becomes its simplification, and whatever stands between them passes through."""
    check_list_length(nbest)
    work = partial(_simplify_run, engine, format, nbest)
    for results in workers.map(work, _runs(parts), "Simplifying", engine.batch):
        yield from results


def _runs(parts: Iterable[Unit | Between]) -> Iterator[list[Unit | Between]]:
    """Each unit with what follows it, so that a batch and the progress bar count units."""
    run: list[Unit | Between] = []
    for part in parts:
        if run and (isinstance(part, Unit) or len(run) > 100):
            yield run
            run = []
        run.append(part)
    if run:
        yield run


def _simplify_run(
    engine: Engine, format: str, nbest: int, run: list[Unit | Between]
) -> list[Simplification | Between]:
    return [_simplify(engine, format, nbest, p) if isinstance(p, Unit) else p for p in run]


def _simplify(engine: Engine, format: str, nbest: int, unit: Unit) -> Simplification:
    if format == "lines" and len(unit.text) > _LONG_LINE and not nbest:
        parts = list(prose_parts([unit.text]))
        return joined(_simplify_run(engine, "text", 0, parts))
    return engine.simplify(unit.text, format, nbest, unit.masked)


def joined(parts: Iterable[str | Simplification]) -> Simplification:
    """The result for a whole text, from those of its sentences."""
    sources, sentences = [], []
    edits: list[Edit] = []
    offset = 0
    for part in parts:
        if isinstance(part, Simplification):
            sentences.append(part)
            groups = len(edits)
            edits += [
                replace(e, start=e.start + offset, end=e.end + offset, group=e.group + groups)
                for e in part.edits
            ]
        sources.append(part if isinstance(part, str) else part.source)
        offset += len(sources[-1])
    source = "".join(sources)
    warnings = tuple(warning for sentence in sentences for warning in sentence.warnings)
    output = apply_edits(source, edits)
    return Simplification(source, output, tuple(edits), (), warnings, tuple(sentences))
