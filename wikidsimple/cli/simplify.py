"""wikidsimple simplify"""

from __future__ import annotations

import json
from argparse import Namespace
from collections.abc import Iterator
from dataclasses import asdict
from functools import partial

from wikidsimple.cli.streams import emit, inputs, units_of, warn
from wikidsimple.results import Simplification
from wikidsimple.simplifier import Simplifier


def run(options: Namespace) -> None:
    texts = inputs(options.files, options.text)
    simplifier = Simplifier.load(options.model, preset=options.preset)
    emit(_chunks(simplifier, texts, options), options.output)


def _chunks(
    simplifier: Simplifier, texts: list[tuple[str, str]], options: Namespace
) -> Iterator[str]:
    simplify = partial(
        simplifier,
        format=options.format,
        nbest=options.nbest or 0,
        jobs=options.jobs,
        progress=True,
    )
    is_prose = options.format == "text"
    for name, text in texts:
        units = [text] if is_prose else units_of(text, options.format, name)
        for whole_number, whole in enumerate(list(simplify(units)), 1):
            for number, result in enumerate(whole.sentences if is_prose else [whole], whole_number):
                for warning in result.warnings:
                    warn(f"{name} {'sentence' if is_prose else 'line'} {number}: {warning}")
                if options.json:
                    yield _as_json(result, bool(options.nbest))
                elif options.nbest:
                    yield from _as_table(result, number)
            if not options.json and not options.nbest:
                yield whole.output if is_prose else whole.output + "\n"


def _as_json(result: Simplification, with_candidates: bool) -> str:
    fields = asdict(result)
    keys = ["source", "output", "edits"]
    keys += ["candidates"] * with_candidates + ["warnings"] * bool(result.warnings)
    line = json.dumps({key: fields[key] for key in keys}, ensure_ascii=False)
    # Some readers take these for line breaks.
    return line.translate({code: f"\\u{code:04x}" for code in (0x85, 0x2028, 0x2029)}) + "\n"


def _as_table(result: Simplification, number: int) -> Iterator[str]:
    for candidate in result.candidates:
        yield f"{number}\t{candidate.score:.4f}\t{' '.join(candidate.text.split())}\n"
