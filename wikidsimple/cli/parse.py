"""wikidsimple parse"""

from __future__ import annotations

from argparse import Namespace
from functools import partial

from wikidsimple.cli.streams import emit, inputs
from wikidsimple.parallel import Workers
from wikidsimple.parsing.passages import parse
from wikidsimple.text.files import split_lines


def run(options: Namespace) -> None:
    lines = [line for _, text in inputs(options.files, options.text) for line in split_lines(text)]
    work = partial(parse, format=options.format, heads=options.heads)
    trees = list(Workers(options.jobs, progress=True).map(work, lines, "Parsing", batch=200))
    emit((tree + "\n" for tree in trees), options.output)
