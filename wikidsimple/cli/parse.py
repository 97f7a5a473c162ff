"""wikidsimple parse"""

from __future__ import annotations

from argparse import Namespace
from functools import partial

from wikidsimple.cli.streams import emit, inputs, is_terminal, units_of
from wikidsimple.parallel import Workers
from wikidsimple.parsing.passages import parse


def run(options: Namespace) -> None:
    units = (u for name, lines in inputs(options) for u, _ in units_of(lines, "lines", name))
    work = partial(parse, format=options.format, heads=options.heads)
    workers = Workers(options.jobs, progress=not is_terminal(options.output))
    emit((tree + "\n" for tree in workers.map(work, units, "Parsing", batch=200)), options.output)
