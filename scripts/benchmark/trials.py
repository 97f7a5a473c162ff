"""Each trial runs whole processes, and gives rows of the benchmark's table."""

from __future__ import annotations

import os
import re
import shlex
import shutil
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from scripts.benchmark.inputs import CORPORA, raw_sentences, tree_pairs, write_lines
from scripts.benchmark.processes import Run, measure
from scripts.data import DATA, evaluation_files

OURS = (sys.executable, "-m", "wikidsimple")
_PEER_SENTENCES = 128
_SENTENCE = "The cathedral, which was constructed in 1220, is approximately two miles away."


class Row(NamedTuple):
    work: str
    ours: str
    other: str = ""
    ratio: str = ""


@dataclass(frozen=True)
class Setting:
    """`folder` takes the inputs and the models, and `tiburon` is a command."""

    folder: Path
    tiburon: str | None


def _cost(run: Run) -> str:
    return f"{run.seconds:.1f} s, {run.largest:,.0f} MB"


def _on_sentences(setting: Setting, count: int, *command: str) -> Run:
    run = measure([*command, write_lines(setting.folder / f"{count}.txt", raw_sentences(count))])
    if run.lines != count:
        raise SystemExit(f"{run.lines} lines came out for {count} sentences")
    return run


def simplifying(setting: Setting) -> Iterator[Row]:
    lines = (*OURS, "simplify", "--format", "lines")
    default = _on_sentences(setting, 10_000, *lines)
    peer = _on_sentences(setting, _PEER_SENTENCES, sys.executable, "-m", "scripts.benchmark.peer")
    thesis = _on_sentences(setting, 600, *lines, "--preset", "thesis")
    peer_rate = _PEER_SENTENCES / float(peer.last_message)
    for name, run in ("Default preset", default), ("`thesis`, 10,000-best", thesis):
        rate = run.lines / run.seconds
        yield Row(
            f"{name}, {run.lines:,} sentences",
            f"{rate:.1f} a second, {run.largest:,.0f} MB",
            f"flan-t5-base: {peer_rate:.2f} a second, {peer.largest:,.0f} MB",
            f"{rate / peer_rate:.1f} times as fast",
        )
    cold = measure([*OURS, "simplify", "--text", _SENTENCE], times=5)
    yield Row(
        "Cold start to one sentence",
        _cost(cold),
        f"flan-t5-base, six sentences: {6 / peer_rate:.1f} s",
        f"{cold.seconds * peer_rate / 6:.2f} of the time",
    )
    yield Row("`--help`", f"{measure([*OURS, '--help'], times=5).seconds:.2f} s")
    shorter = _on_sentences(setting, 2500, *lines)
    yield Row(
        "Default preset, four times the input",
        f"10,000: {_cost(default)}",
        f"2,500: {_cost(shorter)}",
        f"{default.largest / shorter.largest:.2f} times the memory",
    )


def automata(setting: Setting) -> Iterator[Row]:
    files = [DATA / "tiburon" / "input" / f"wikipedia50.{kind}" for kind in ("trees", "xr")]
    arguments = ["-y", "-k", 10_000, *files]
    ours = measure([*OURS, "automata", *arguments], times=3)
    row = Row(f"`automata -y -k 10000`, {ours.lines:,} lines", _cost(ours))
    if setting.tiburon:
        theirs = measure([*shlex.split(setting.tiburon), *arguments], times=3)
        if theirs.lines != ours.lines:
            raise SystemExit(f"Tiburon printed {theirs.lines:,} lines, and we {ours.lines:,}")
        speed, memory = theirs.seconds / ours.seconds, theirs.largest / ours.largest
        ratio = f"{speed:.1f} times as fast, in 1/{memory:.0f} of the memory"
        row = row._replace(other=f"Tiburon: {_cost(theirs)}", ratio=ratio)
    yield row


def training(setting: Setting) -> Iterator[Row]:
    def cost(run: Run) -> str:
        return f"{run.seconds / 60:.1f} min, {run.total / 1000:.1f} GB in all"

    cache = setting.folder / "cache"
    shutil.rmtree(cache, ignore_errors=True)  # so that every sentence is parsed
    os.environ["WIKIDSIMPLE_CACHE"] = str(cache)
    train = (*OURS, "train", "-o", setting.folder / "model")
    from_text = measure([*train, *CORPORA])
    pairs = tree_pairs()
    yield Row(f"`train`, {len(pairs):,} pairs of text", cost(from_text))
    tenth, whole = (
        measure([*train, "--format", "ptb", write_lines(setting.folder / "trees.tsv", part)])
        for part in (pairs[: len(pairs) // 10], pairs)
    )
    ratio = f"{whole.seconds / tenth.seconds:.1f} times the time"
    yield Row("`train`, their trees given", cost(whole), f"a tenth: {cost(tenth)}", ratio)


def tuning(setting: Setting) -> Iterator[Row]:
    sources, *references = evaluation_files("asset", "dev")
    data = ["--source", sources, "--refs", *references]
    for preset, metric in ("balanced", "sari"), ("thesis", "bleu"):
        options = ["--preset", preset, "--metric", metric, "-o", setting.folder / "tuned"]
        run = measure([*OURS, "tune", *data, *options])
        decoding, search = map(float, re.findall(r"([\d.]+) s\b", run.last_message))
        yield Row(
            f"`tune`, `{preset}` on {metric.upper()}, 1,500 sentences",
            f"search: {search:.1f} s",
            f"decoding: {decoding:.1f} s",
            f"{search / decoding:.2f} of the time",
        )
