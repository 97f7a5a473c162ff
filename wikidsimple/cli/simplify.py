"""wikidsimple simplify"""

from __future__ import annotations

import json
from argparse import Namespace
from collections.abc import Iterator
from dataclasses import asdict
from statistics import fmean

from wikidsimple.cli.streams import emit, inputs, units_of, warn
from wikidsimple.parsing.passages import length_ratio
from wikidsimple.results import Simplification
from wikidsimple.simplifier import Simplifier

LENGTH_TOLERANCE = 0.07


def run(options: Namespace) -> None:
    texts = inputs(options.files, options.text)
    simplifier = Simplifier.load(
        options.model, preset=options.preset, length=options.length, glossary=options.glossary
    )
    emit(_chunks(simplifier, texts, options), options.output)


def _chunks(
    simplifier: Simplifier, texts: list[tuple[str, str]], options: Namespace
) -> Iterator[str]:
    format, nbest, jobs = options.format, options.nbest or 0, options.jobs
    is_prose = options.format == "text"
    ratios = []
    for name, text in texts:
        units = [text] if is_prose else units_of(text, options.format, name)
        results = list(simplifier(units, format=format, nbest=nbest, jobs=jobs, progress=True))
        for whole_number, whole in enumerate(results, 1):
            for number, result in enumerate(whole.sentences if is_prose else [whole], whole_number):
                for warning in result.warnings:
                    warn(f"{name} {'sentence' if is_prose else 'line'} {number}: {warning}")
                if options.length and result.source.strip():
                    ratios.append(length_ratio(result.source, result.output, options.format))
                if options.json:
                    yield _as_json(result, bool(options.nbest))
                elif options.nbest:
                    yield from _as_table(result, number)
            if not options.json and not options.nbest:
                yield whole.output if is_prose else whole.output + "\n"
    if ratios and abs(fmean(ratios) - options.length) > LENGTH_TOLERANCE:
        warn(
            f"could not safely reach a length of {options.length:g}: "
            f"the output's is {fmean(ratios):.2f}"
        )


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
