"""wikidsimple simplify"""

from __future__ import annotations

import json
import os
from argparse import Namespace
from collections.abc import Iterable, Iterator
from dataclasses import asdict

from wikidsimple.cli.streams import emit, inputs, is_terminal, units_of, warn
from wikidsimple.decoding.engine import Engine
from wikidsimple.decoding.streams import PROSE_FORMATS, simplify_parts
from wikidsimple.errors import WikidSimpleError
from wikidsimple.parallel import Workers
from wikidsimple.parsing.passages import length_ratio
from wikidsimple.results import Simplification
from wikidsimple.simplifier import load_engine
from wikidsimple.text.documents import Unit

Part = str | Simplification
_LENGTH_TOLERANCE = 0.07
_MARKDOWN_ENDINGS = (".md", ".markdown", ".mdown", ".mkd")


def run(options: Namespace) -> None:
    _check_page(options)
    engine = load_engine(options.model, options.preset, options.length, options.glossary)
    local = Workers(options.jobs, progress=not is_terminal(options.output))
    with local.on(options.cluster) as workers:
        _write(_simplified(engine, workers, options), options)


def _write(parts: Iterable[Part], options: Namespace) -> None:
    if options.html:
        from wikidsimple.reports.review import review_page

        parts = list(parts)
        emit([review_page(parts, ", ".join(options.files) or "WikidSimple")], options.html)
    if options.html != "-":
        emit(_shown(parts, options), options.output)


def _check_page(options: Namespace) -> None:
    others = [os.path.realpath(path) for path in (*options.files, options.output) if path]
    if options.html not in (None, "-") and os.path.realpath(options.html) in others:
        raise WikidSimpleError(
            f"{options.html}: the page would overwrite the text; name a new file"
        )


def _simplified(engine: Engine, workers: Workers, options: Namespace) -> Iterator[Part]:
    total, count, is_line_open = 0.0, 0, False
    for name, lines in inputs(options):
        format = options.format or (
            "markdown" if name.lower().endswith(_MARKDOWN_ENDINGS) else "text"
        )
        if is_line_open:  # or the next file would run on from the last
            yield "\n"
        number, unit = 0, "sentence" if format in PROSE_FORMATS else "line"
        parts = _parts(lines, format, name)
        for part in simplify_parts(engine, parts, format, options.nbest or 0, workers):
            is_line_open = not (isinstance(part, str) and part.endswith(("\n", "\r")))
            if isinstance(part, Simplification):
                number += 1
                for warning in part.warnings:
                    warn(f"{name} {unit} {number}: {warning}")
                if options.length and part.source.strip():
                    total, count = total + length_ratio(part.source, part.output, format), count + 1
            yield part
    if count and abs(total / count - options.length) > _LENGTH_TOLERANCE:
        reached = f"the output's is {total / count:.2f}"
        warn(f"could not safely reach a length of {options.length:g}: {reached}")


def _parts(lines: Iterable[str], format: str, name: str) -> Iterator[str | Unit]:
    if format in PROSE_FORMATS:
        yield from PROSE_FORMATS[format](lines)
        return
    for text, ending in units_of(lines, format, name):
        yield from (Unit(text), ending)


def _shown(parts: Iterable[Part], options: Namespace) -> Iterator[str]:
    if not (options.json or options.explain or options.nbest):
        yield from (part if isinstance(part, str) else part.output for part in parts)
        return
    from wikidsimple.reports.explain import explain

    colour = is_terminal(options.output) and not os.environ.get("NO_COLOR")
    results = (part for part in parts if isinstance(part, Simplification))
    for number, result in enumerate(results, 1):
        if options.json:
            yield _as_json(result, bool(options.nbest))
            continue
        if options.explain:
            yield explain(result, colour)
        for candidate in result.candidates:
            yield f"{number}\t{candidate.score:.4f}\t{' '.join(candidate.text.split())}\n"


def _as_json(result: Simplification, with_candidates: bool) -> str:
    fields = asdict(result)
    keys = ["source", "output", "edits"]
    keys += ["candidates"] * with_candidates + ["warnings"] * bool(result.warnings)
    line = json.dumps({key: fields[key] for key in keys}, ensure_ascii=False)
    # Some readers take these for line breaks.
    return line.translate({code: f"\\u{code:04x}" for code in (0x85, 0x2028, 0x2029)}) + "\n"
